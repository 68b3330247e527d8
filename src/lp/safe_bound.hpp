// Weak duality, evaluated from the LP's data for *any* multipliers y:
//
//     c'x = (c - A'y)'x + y'Ax >= Σ_j min d_j [l_j, u_j] + Σ_i min y_i [row bounds],
//
// less a bound on the rounding error of this very sum. It owes nothing to the accuracy of y.
// The one exception is a column with no bound on the side its reduced cost points to: if that
// cost is within the dual tolerance, the column counts at its current value.

#pragma once

#include <vector>

#include "lp/state.hpp"

namespace treecast::lp {

/// A proof that every feasible x has c'x >= bound + Σ_j |reduced_j| (distance of x_j from the
/// bound that the sign of reduced_j favours).
struct SafeBound {
  double bound = -kInfinity;
  std::vector<double> reduced;     ///< By column.
  std::vector<Entry> multipliers;  ///< The rows that the proof uses.
};

/// With `cost_weight` 0 the costs drop out, and a positive bound proves infeasibility.
SafeBound safe_bound(const State& state, const WorkVector& multipliers, double cost_weight);

}  // namespace treecast::lp
