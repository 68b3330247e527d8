#pragma once

#include <utility>

#include "cover/bound/dual_ascent.hpp"
#include "cover/model/model.hpp"
#include "cover/observe/debug_solution.hpp"
#include "cover/primal/tree_finder.hpp"

namespace treecast::cover {

/// A model's latest dual ascent, and what can be made of it before any LP.
class AscentBound {
 public:
  /// `debug_solution` may be null.
  AscentBound(Run& run, CoverModel& model, const DebugSolution* debug_solution)
      : run_(run), model_(model), debug_solution_(debug_solution) {}

  /// Empty until the first `ascend`.
  const Ascent& latest() const { return ascent_; }

  /// Raises the run's bound.
  void ascend(KeepRows keep_rows = KeepRows::no);
  /// Eliminates, refines and ascends anew for as long as that raises the bound.
  void ascend_on_finer_copies();
  /// Kills the columns that the latest ascent rules out.
  void eliminate();
  /// Looks for trees among the columns that it used up.
  void guide(TreeFinder& trees, double sweeps) const;

 private:
  bool refine();

  Run& run_;
  CoverModel& model_;
  const DebugSolution* debug_solution_;
  Ascent ascent_;
  std::pair<int, int> ascended_at_{-1, -1};  ///< The living columns and the copies at the time.
};

}  // namespace treecast::cover
