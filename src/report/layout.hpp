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

/// What x is multiplied by in such a drawing: a degree of longitude is shorter than one of
/// latitude.
double squeeze_of(const Problem& problem);

/// A place in the plane for each node, with y upwards: its own, or else one in which distances
/// follow the hops between the nodes.
std::vector<Point> layout_of(const Problem& problem);

}  // namespace treecast::report
