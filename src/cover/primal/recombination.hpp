#pragma once

#include <vector>

#include "cover/bound/workspace.hpp"

namespace treecast::cover {

/// Looks for better wired trees by solving the problem on just the arcs that the best tree or a
/// recent LP solution uses.
///
/// That network is little more than a tree, so the reductions remove most of it, and what is left
/// are the choices that the LP hesitates over. It finds the changes to many paths at once that a
/// deadline calls for and a local search misses.
class Recombiner {
 public:
  explicit Recombiner(Workspace& space);

  /// Notes an LP solution, and searches each time that the LP's work has grown by a share.
  void observe(const std::vector<double>& x, double lp_work);

 private:
  void search(double most_work);

  Workspace& space_;
  std::vector<char> in_use_;  ///< By arc, since the last search.
  double due_at_;
};

}  // namespace treecast::cover
