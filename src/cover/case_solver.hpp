#pragma once

#include <optional>

#include "cover/primal/recombination.hpp"
#include "run/run.hpp"
#include "transform/root_cases.hpp"

namespace treecast::cover {

/// Solves cases of a run's instance, each in a run of its own that must beat the best tree so far.
class CaseSolver {
 public:
  CaseSolver(Run& run, ExactMethod method, bool uses_two_way_form)
      : run_(run), method_(method), uses_two_way_form_(uses_two_way_form) {}

  struct Outcome {
    Cost bound = kInfiniteCost;  ///< On those of the case's trees that beat the best one.
    /// A source that the optimum of the two-way form passes without paying, so that it is no tree.
    std::optional<int> passed_source;
  };

  /// `bound_of_rest` holds for all other cases.
  Outcome solve(const RootCase& trees, Cost bound_of_rest);

 private:
  Incumbent search(const Network& network, Cost bound_of_rest);

  Run& run_;
  ExactMethod method_;
  bool uses_two_way_form_;
  bool has_begun_ = false;
};

}  // namespace treecast::cover
