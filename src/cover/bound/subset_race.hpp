#pragma once

#include <optional>

#include "cover/bound/workspace.hpp"
#include "subsets/search.hpp"

namespace treecast::cover {

/// Races the search over subsets against the branch-and-cut, as which is faster cannot be told
/// beforehand. The fewer the destinations, the larger its share of the work.
class SubsetRace {
 public:
  /// Takes the living columns and the ascent as they are now. Where the search over subsets does
  /// not apply, it never wins.
  explicit SubsetRace(Workspace& space);

  /// Catches up with this much LP work. Returns whether it has finished.
  bool keep_up(double lp_work);
  /// If it has finished, gives the run its tree and its bound.
  void conclude();

 private:
  Workspace& space_;
  std::optional<SubsetSearch> search_;
  double share_ = 0;
  double head_start_ = 0;
  bool has_won_ = false;
};

/// Gives the search over subsets just its head start, if there are very few destinations. That
/// often spares further rounds of reductions. It may renew the ascent.
void try_subsets_briefly(Workspace& space);

}  // namespace treecast::cover
