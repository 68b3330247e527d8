// Trees from the LP. Its solution is near a good tree even while it is fractional, so a local
// search that sees the arcs in use as cheap often finds one. That gets a fixed share of the LP's
// work, counted in operations so that runs repeat exactly.

#pragma once

#include <cstdint>
#include <optional>

#include "cover/model/techniques.hpp"
#include "cover/primal/recombination.hpp"
#include "cover/primal/tree_finder.hpp"
#include "mip/plugin.hpp"

namespace treecast::cover {

class LpHeuristics {
 public:
  LpHeuristics(Run& run, const CoverModel& model, TreeFinder& trees, const Techniques& uses,
               ExactMethod solve);

  /// Offers the run the tree within an integral solution, if it holds one.
  void accept(ColumnValues x);
  /// For each LP solution; `last` marks the one about to be branched on.
  void search_if_due(const mip::Context& context, bool last);

 private:
  Run& run_;
  const CoverModel& model_;
  TreeFinder& trees_;
  std::optional<Recombiner> recombiner_;
  std::int64_t work_before_;
  int searches_ = 0;
};

}  // namespace treecast::cover
