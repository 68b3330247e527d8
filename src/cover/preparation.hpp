// The default method's steps before the LP, in their order.

#pragma once

#include <memory>
#include <optional>

#include "cover/bound/presolved.hpp"
#include "cover/primal/recombination.hpp"
#include "reduce/reducer.hpp"

namespace treecast::cover {

/// A presolved model, with the reductions that it refers to.
class Preparation {
 public:
  /// `effort` scales the local search, and `solve` is for parts of the network.
  Preparation(Run& run, double effort, ExactMethod solve);

  /// Null if the run is over.
  Presolved* presolved() { return run_.is_over() ? nullptr : presolved_.get(); }

  /// Whether the graph is plain, and a search may hand its root's dual solution to `reduce_by`.
  bool may_restart() const;
  /// Whether the model has lost so many edges that the search should do so at once.
  bool has_lost_much() const;
  /// Reduces a copy of the graph further, with an effort that suits the LP's work so far. Returns
  /// whether less than `share` of it is left; if so, it should `restart`.
  bool reduce_by(const std::optional<Dual>& dual, double lp_work, double share);
  /// Presolves anew, which ends the old model.
  void restart(double lp_work);

 private:
  Run& run_;
  double effort_;
  ExactMethod solve_;
  std::unique_ptr<reduce::Reducer> reducer_;
  std::unique_ptr<reduce::Reducer> further_;  ///< The copy of the last `reduce_by`.
  reduce::Snapshot snapshot_;
  std::unique_ptr<Presolved> presolved_;
};

/// The last ascent and elimination, which give the LP its first rows. False if the run is over.
bool prepare_lp(Run& run, Presolved& presolved);

}  // namespace treecast::cover
