// The dual ratio test, with bound flipping and Harris's tolerance.
//
// Along the dual ray the objective is concave and piecewise linear. Its slope starts at the
// leaving variable's infeasibility and falls by |α_j| (upper_j - lower_j) where j's reduced cost
// changes sign, for j then flips to its other bound. The step goes on while the slope is positive.
// Breakpoints within the dual tolerance of each other form a group, and the pivot is the largest
// |α| of the last group that has a large one.

#pragma once

#include <vector>

#include "lp/state.hpp"

namespace treecast::lp {

class RatioTest {
 public:
  /// The entering variable, or -1 if the ray is unbounded. `excess` is the leaving variable's
  /// value minus the bound it violates.
  int choose(const State& state, double excess);
  /// The variables that the chosen step passes.
  const std::vector<int>& flips() const { return flips_; }

 private:
  struct Breakpoint {
    int variable;
    double alpha;  ///< Positive.
    double slack;  ///< The reduced cost, signed so that feasible is positive.
  };

  double collect(const State& state, double excess);
  int take_group(const State& state, int begin, int end, double step, double& slope);

  std::vector<Breakpoint> breakpoints_;
  int count_ = 0;
  std::vector<int> group_ends_;
  std::vector<int> flips_;
};

}  // namespace treecast::lp
