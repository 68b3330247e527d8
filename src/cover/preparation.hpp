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

 private:
  Run& run_;
  std::optional<reduce::Reducer> reducer_;
  std::unique_ptr<Presolved> presolved_;
};

/// The last ascent and elimination, which give the LP its first rows. False if the run is over.
bool prepare_lp(Run& run, Presolved& presolved);

}  // namespace treecast::cover
