// Where to look for cover rows, when the LP's own solution is a poor guide.
//
// That solution is zero on most columns, so it has many minimum cuts, and the one that a max flow
// finds may list a column that costs the LP next to nothing. The LP then dodges the row, and the
// bound hardly moves. So the cuts are taken at a point that also has
//
// - the running average of the earlier solutions, which remembers the dodges that were tried, and
// - a little of each column whose reduced cost is low, which are the dodges to come.
//
// A minimum cut there avoids both. Any cut is a valid row, so this is a matter of speed alone.

#pragma once

#include <vector>

#include "cover/model/model.hpp"
#include "mip/plugin.hpp"

namespace treecast::cover {

/// run/parameters.hpp has the meanings, as `cheap-value`, `cheap-cost` and `cheap-columns`.
struct CheapColumns {
  double value;
  double cost;
  double columns;
};

/// Adds a little of each column whose reduced cost is low.
void add_cheap_columns(const mip::Context& context, const CheapColumns& amounts,
                       std::vector<double>& point);

class Stabiliser {
 public:
  explicit Stabiliser(const CoverModel& model) : model_(model) {}

  /// Takes the LP's solution into the average, and gives the point for this round.
  std::vector<double> next_point(const mip::Context& context);

 private:
  const CoverModel& model_;
  std::vector<double> average_;
};

}  // namespace treecast::cover
