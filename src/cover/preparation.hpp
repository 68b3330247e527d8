// The default method's steps before the LP, in their order.

#pragma once

#include <memory>
#include <optional>

#include "cover/bound/presolved.hpp"
#include "reduce/reducer.hpp"

namespace treecast::cover {

/// A presolved model, with the reductions that it refers to.
class Preparation {
 public:
  /// `effort` scales the local search.
  Preparation(Run& run, double effort);

  /// Null if the run is over.
  Presolved* presolved() { return run_.is_over() ? nullptr : presolved_.get(); }

  /// Whether the graph is plain, and a search may hand its root's dual solution to `reduce_by`.
  bool may_restart() const;
  /// Whether the model has lost so many edges that the search should do so at once.
  bool has_lost_much() const;
  /// Reduces the graph further, once for each model. That model stays valid. Returns whether the
  /// graph is now so much smaller that it should `restart`.
  bool reduce_by(ByColumn<Cost> reduced, Cost bound);
  /// Presolves anew, which ends the old model.
  void restart();

 private:
  Run& run_;
  double effort_;
  std::optional<reduce::Reducer> reducer_;
  reduce::Snapshot snapshot_;
  std::unique_ptr<Presolved> presolved_;
};

/// The last ascent and elimination, which give the LP its first rows. False if the run is over.
bool prepare_lp(Run& run, Presolved& presolved);

}  // namespace treecast::cover
