// Looks for better wired trees by solving the problem on just the arcs that the best tree or a
// recent LP solution uses.
//
// That network is little more than a tree, so the reductions remove most of it, and what is left
// are the choices that the LP hesitates over. It finds the changes to many paths at once that a
// deadline calls for and a local search misses. Only its tree is taken over: its bound says nothing
// of the arcs that were left out.

#pragma once

#include <vector>

#include "cover/model/model.hpp"
#include "cover/primal/tree_finder.hpp"

namespace treecast::cover {

/// A whole method, for the solve within the solve.
using ExactMethod = void (*)(Run&);

/// Solves the model on the arcs that are `in_use` and those of the best tree, with this much LP
/// work.
void recombine(Run& run, const CoverModel& model, TreeFinder& trees, ExactMethod solve,
               std::vector<char> in_use, double most_work);

class Recombiner {
 public:
  Recombiner(Run& run, const CoverModel& model, TreeFinder& trees, ExactMethod solve);

  /// Notes an LP solution, and searches each time that the LP's work has grown by a share.
  void observe(ColumnValues x, double lp_work);

 private:
  Run& run_;
  const CoverModel& model_;
  TreeFinder& trees_;
  ExactMethod solve_;
  std::vector<char> in_use_;  ///< By arc, since the last search.
  double due_at_;
};

}  // namespace treecast::cover
