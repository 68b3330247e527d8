#include "lp/primal.hpp"

#include <algorithm>
#include <cmath>

#include "util/random.hpp"

namespace treecast::lp {
namespace {

constexpr double kLeastPivot = 1e-9;
constexpr double kLeastPivotOfAll = 1e-13;
constexpr int kStallingPivots = 200;

/// Devex pricing. While stalling, random weights break any cycle.
int choose_entering(const State& state, const std::vector<double>& devex, bool stalling) {
  int best = -1;
  double best_merit = 0;
  for (int j = 0; j < state.variables(); ++j) {
    const double infeasibility = state.dual_infeasibility(j);
    if (infeasibility <= state.dual_tolerance) continue;
    const double merit = stalling ? 1 + to_unit(mix(mix(state.iterations) + j))
                                  : infeasibility * infeasibility / devex[j];
    if (best < 0 || merit > best_merit) {
      best = j;
      best_merit = merit;
    }
  }
  return best;
}

struct Blocker {
  int row = -1;
  double step = kInfinity;
};

/// Harris's two passes: the largest pivot among the rows that block within the tolerance.
Blocker choose_leaving(const State& state, double direction, double least_pivot) {
  const auto room = [&](int row, double rate) {
    const int j = state.basic[row];
    return rate > 0 ? state.basic_value[row] - state.lower[j]
                    : state.upper[j] - state.basic_value[row];
  };
  double limit = kInfinity;
  for (const int row : state.pivot_column.nonzeros()) {
    const double rate = direction * state.pivot_column.value[row];
    if (std::abs(rate) <= least_pivot) continue;
    const double relaxed = std::max(room(row, rate), 0.0) + 0.5 * state.primal_tolerance;
    limit = std::min(limit, relaxed / std::abs(rate));
  }
  Blocker blocker;
  if (limit == kInfinity) return blocker;
  double largest = least_pivot;
  for (const int row : state.pivot_column.nonzeros()) {
    const double rate = direction * state.pivot_column.value[row];
    if (std::abs(rate) <= largest || room(row, rate) > limit * std::abs(rate)) continue;
    largest = std::abs(rate);
    blocker = {row, std::max(room(row, rate), 0.0) / largest};
  }
  return blocker;
}

void flip_entering(State& state, int entering, double direction) {
  const double step = direction * (state.upper[entering] - state.lower[entering]);
  for (const int row : state.pivot_column.nonzeros()) {
    state.basic_value[row] -= step * state.pivot_column.value[row];
  }
  state.make_nonbasic(entering, direction > 0 ? Place::upper : Place::lower);
  ++state.iterations;
}

void rebuild(State& state) {
  state.refactor();
  state.guess_missing_weights();
  state.compute_primal();
  state.compute_dual();
}

}  // namespace

Outcome run_primal(State& state, const Watch& watch) {
  std::vector<double> devex(state.variables(), 1);
  int degenerate_pivots = 0;
  while (!watch.should_stop(state.iterations)) {
    const int entering = choose_entering(state, devex, degenerate_pivots > kStallingPivots);
    if (entering < 0) return Outcome::optimal;
    const double direction = state.reduced[entering] < 0 ? 1 : -1;
    state.compute_pivot_column(entering);
    Blocker blocker = choose_leaving(state, direction, kLeastPivot);
    // In a badly scaled LP, a tiny rate may be all that bounds it.
    if (blocker.row < 0 && !state.is_boxed(entering) && state.factor.updates() == 0)
      blocker = choose_leaving(state, direction, kLeastPivotOfAll);
    if (state.is_boxed(entering) && state.upper[entering] - state.lower[entering] <= blocker.step) {
      flip_entering(state, entering, direction);
      continue;
    }
    if (blocker.row >= 0) {
      state.factor.btran_leaving(blocker.row, state.inverse_row);
      state.matrix.price(state.inverse_row, state.pivot_row);
    }
    if (blocker.row < 0 || !state.pivot_is_accurate(blocker.row, entering)) {
      state.unblocked = entering;
      if (state.factor.updates() == 0)
        return blocker.row < 0 ? Outcome::unbounded : Outcome::failed;
      rebuild(state);
      continue;
    }
    const double alpha = state.pivot_column.value[blocker.row];
    const double reference = std::min(devex[entering] / (alpha * alpha), 1e30);
    state.for_pivot_row(
        [&](int j, double entry) { devex[j] = std::max(devex[j], reference * entry * entry); });
    devex[state.basic[blocker.row]] = std::max(reference, 1.0);
    state.weight[state.basic[blocker.row]] = state.inverse_row.squared_norm();
    state.compute_edge_product();
    state.pivot(blocker.row, entering, direction * blocker.step,
                direction * alpha > 0 ? Place::lower : Place::upper);
    degenerate_pivots = blocker.step > state.primal_tolerance ? 0 : degenerate_pivots + 1;
    if (state.factor.is_worn()) rebuild(state);
  }
  return Outcome::stopped;
}

}  // namespace treecast::lp
