#include "lp/safe_bound.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace treecast::lp {

SafeBound safe_bound(const State& state, const WorkVector& multipliers, double cost_weight) {
  const int n = state.columns();
  SafeBound result;
  result.reduced.resize(n);
  std::vector<double> magnitude(n);  // Σ |terms| of each reduced cost.
  for (int j = 0; j < n; ++j) {
    result.reduced[j] = cost_weight * state.cost[j];
    magnitude[j] = std::abs(result.reduced[j]);
  }
  long double sum = 0;
  double sum_magnitude = 0;
  for (const int i : multipliers.nonzeros()) {
    const double y = multipliers.value[i];
    const double side = y > 0 ? -state.upper[n + i] : -state.lower[n + i];
    if (!std::isfinite(side)) continue;  // A multiplier of the wrong sign counts as zero.
    result.multipliers.push_back({i, y});
    sum += static_cast<long double>(y) * side;
    sum_magnitude += std::abs(y * side);
    for (const Entry& entry : state.matrix.row(i)) {
      result.reduced[entry.index] -= y * entry.value;
      magnitude[entry.index] += std::abs(y * entry.value);
    }
  }

  std::vector<double> current(state.value.begin(), state.value.begin() + n);
  for (int row = 0; row < state.rows(); ++row) {
    if (state.basic[row] < n) current[state.basic[row]] = state.basic_value[row];
  }
  constexpr double kEpsilon = std::numeric_limits<double>::epsilon();
  for (int j = 0; j < n; ++j) {
    double& reduced = result.reduced[j];
    // A sum of k products errs by less than (k + 1) ε Σ|terms|. The minimum of d x is concave in
    // d, so its least value over that interval is at one of the ends.
    const double error = (size_of(state.matrix.column(j)) + 1) * kEpsilon * magnitude[j];
    const auto least_term = [&](double cost) -> long double {
      const double side = cost > 0 ? state.lower[j] : state.upper[j];
      if (std::isfinite(side)) return static_cast<long double>(cost) * side;
      const bool negligible = std::abs(cost) <= 2 * error + 10 * state.dual_tolerance;
      return negligible ? cost * cost_weight * current[j] : -kInfinity;
    };
    const long double term = std::min(least_term(reduced - error), least_term(reduced + error));
    sum += term;
    sum_magnitude += std::abs(static_cast<double>(term));
    reduced = std::copysign(std::max(std::abs(reduced) - error, 0.0), reduced);
  }
  const double summing_error =
      2 * kEpsilon +
      state.variables() * static_cast<double>(std::numeric_limits<long double>::epsilon());
  const double bound = static_cast<double>(sum) - summing_error * sum_magnitude;
  result.bound = std::isnan(bound) ? -kInfinity : bound;
  return result;
}

}  // namespace treecast::lp
