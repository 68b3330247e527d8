#pragma once

#include <vector>

#include "treecast/problem.hpp"

namespace treecast::report {

struct Point {
  double x = 0;
  double y = 0;
};

/// Whether the nodes are drawn where they are.
bool has_own_layout(const Problem& problem);

/// A place in the plane for each node, with y upwards: its own, or else one in which distances
/// follow the hops between the nodes.
std::vector<Point> layout_of(const Problem& problem);

}  // namespace treecast::report
