// What to branch on. The LP's gap comes from fractions of large discs, and forbidding one lets its
// neighbour stand in. So a family has all discs from some power up that have one node well within
// their range, or else just those of one sender. Either a tree has one of them, or it has none.

#pragma once

#include <vector>

#include "discs/node_lp.hpp"
#include "discs/setting.hpp"

namespace treecast::discs {

struct Family {
  RowPtr row;
  int centre;
  bool is_region;  ///< Or just the centre's own discs.
  double least_cost;
  /// High if it has about half a disc of the solution, and its discs are large and alike.
  double promise;
};

/// The most promising ones that differ, best first. Each has between `least` and 1 - `least` of the
/// solution.
std::vector<Family> promising_families(const Setting& setting, const NodeLp& lp, double least);

}  // namespace treecast::discs
