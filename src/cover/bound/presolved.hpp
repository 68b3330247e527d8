#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "cover/bound/ascent_bound.hpp"
#include "cover/model/model.hpp"
#include "cover/observe/debug_solution.hpp"
#include "cover/primal/tree_finder.hpp"

namespace treecast::cover {

/// Of a model. Its bound is on the whole run's trees.
struct Dual {
  ByColumn<Cost> reduced;
  Cost bound = 0;
};

/// What the presolve hands to the search: a model, and the parts that live and end with it.
class Presolved {
 public:
  /// Null if the network has no tree, which proves the run's best one.
  static std::unique_ptr<Presolved> open(Run& run, ReducedNetwork reduced, std::uint64_t seed) {
    Windows windows(reduced.network);
    if (is_feasible(reduced.network, windows.earliest))
      return std::make_unique<Presolved>(run, std::move(reduced), std::move(windows), seed);
    run.raise_bound(kInfiniteCost);
    return nullptr;
  }

  Presolved(Run& run, ReducedNetwork reduced, Windows windows, std::uint64_t seed)
      : model_(run, std::move(reduced), std::move(windows)),
        trees_(run, model_, seed),
        debug_solution_(run.audit() != nullptr ? std::make_unique<DebugSolution>(run, model_)
                                               : nullptr),
        ascent_(run, model_, debug_solution_.get()) {}

  CoverModel& model() { return model_; }
  TreeFinder& trees() { return trees_; }
  AscentBound& ascent() { return ascent_; }
  /// Null unless the run is audited.
  DebugSolution* debug_solution() { return debug_solution_.get(); }

 private:
  CoverModel model_;
  TreeFinder trees_;
  std::unique_ptr<DebugSolution> debug_solution_;
  AscentBound ascent_;
};

}  // namespace treecast::cover
