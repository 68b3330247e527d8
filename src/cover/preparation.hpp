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

  /// Whether `restart` would be worth it, after the search has eliminated columns.
  bool has_lost_much() const;
  /// Reduces a plain graph further by a dual solution of the model, and presolves it anew.
  void restart(ByColumn<Cost> reduced, Cost bound);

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
