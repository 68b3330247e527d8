#pragma once

#include <functional>
#include <vector>

#include "lp/state.hpp"
#include "treecast/lp.hpp"

namespace treecast::lp {

/// How a whole solve ended, in the model's own terms.
struct Answer {
  Outcome outcome = Outcome::failed;
  /// By column. If infeasible, the point where the search for a feasible one ended.
  std::vector<double> values;
  double objective = 0;
  double bound = -kInfinity;
  std::vector<double> ray;  ///< By column, if unbounded.
  std::int64_t iterations = 0;
};

/// Solves the LP without any rounding, from a basis that `places` describes as `State` does. Each
/// number counts as the shortest decimal that gives its double. Each step is slow, so the basis
/// should be nearly optimal.
Answer solve_in_rationals(const Model& model, const std::vector<Place>& places,
                          const std::function<bool()>& should_stop);

}  // namespace treecast::lp
