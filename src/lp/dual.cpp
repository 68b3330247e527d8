#include "lp/dual.hpp"

#include <algorithm>
#include <cmath>

#include "util/random.hpp"

namespace treecast::lp {
namespace {

constexpr int kMostRejectedPivots = 100;
constexpr int kIterationsBetweenCutoffChecks = 8;

void shift_cost(State& state, int j, double reduced_cost) {
  const double shift = reduced_cost - state.reduced[j];
  state.work_cost[j] += shift;
  state.objective += shift * state.value[j];
  state.reduced[j] = reduced_cost;
}

void flip(State& state, int j) {
  state.make_nonbasic(j, state.place[j] == Place::lower ? Place::upper : Place::lower);
}

void remove_dual_infeasibilities(State& state) {
  for (int j = 0; j < state.variables(); ++j) {
    const double infeasibility = state.dual_infeasibility(j);
    if (infeasibility <= state.dual_tolerance) continue;
    if (state.is_boxed(j) && infeasibility > kShiftLimit) {
      flip(state, j);
    } else if (state.place[j] == Place::free) {
      shift_cost(state, j, 0);
    } else {
      const double margin = (1 + to_unit(mix(j))) * state.dual_tolerance;
      shift_cost(state, j, static_cast<int>(state.place[j]) * margin);
    }
  }
}

void place_by_reduced_cost(State& state) {
  for (int j = 0; j < state.variables(); ++j) {
    if (state.place[j] == Place::basic) continue;
    state.make_nonbasic(j, state.reduced[j] < 0 ? Place::upper : Place::lower);
  }
}

}  // namespace

void DualSimplex::restart(State& state) {
  remove_dual_infeasibilities(state);
  state.compute_primal();
  state.guess_missing_weights();
  violation_.assign(state.rows(), 0);
  is_suspect_.assign(state.rows(), 0);
  suspects_.clear();
  for (int row = 0; row < state.rows(); ++row) {
    const double infeasibility = state.primal_infeasibility(row);
    if (infeasibility <= state.primal_tolerance) continue;
    violation_[row] = infeasibility * infeasibility;
    is_suspect_[row] = 1;
    suspects_.push_back(row);
  }
}

/// Without a branch, as a row's turning infeasible cannot be predicted.
void DualSimplex::note_changes(const State& state, const WorkVector& change) {
  int count = size_of(suspects_);
  suspects_.resize(count + change.count);
  int* const suspects = suspects_.data();
  char* const is_suspect = is_suspect_.data();
  double* const violation = violation_.data();
  const double* const value = state.basic_value.data();
  const double* const lower = state.lower.data();
  const double* const upper = state.upper.data();
  const int* const basic = state.basic.data();
  const double tolerance = state.primal_tolerance;
  for (const int row : change.nonzeros()) {
    const double infeasibility =
        std::max(lower[basic[row]] - value[row], value[row] - upper[basic[row]]);
    const auto violated = static_cast<std::uint64_t>(infeasibility > tolerance);
    violation[row] = std::bit_cast<double>(
        std::bit_cast<std::uint64_t>(infeasibility * infeasibility) & -violated);
    suspects[count] = row;
    count += static_cast<int>(violated) & ~is_suspect[row];
    is_suspect[row] |= static_cast<char>(violated);
  }
  suspects_.resize(count);
}

int DualSimplex::choose_row(const State& state) {
  int best = -1;
  double best_merit = 0;
  int kept = 0;
  for (const int row : suspects_) {
    const double violation = violation_[row];
    suspects_[kept] = row;
    kept += static_cast<int>(violation > 0);
    is_suspect_[row] = static_cast<char>(violation > 0);
    const double weight = state.weight[state.basic[row]];
    if (violation > best_merit * weight) {
      best = row;
      best_merit = violation / weight;
    }
  }
  suspects_.resize(kept);
  return best;
}

void DualSimplex::flip_bounds(State& state) {
  state.flip_column.clear();
  for (const int j : ratio_test_.flips()) {
    const double before = state.value[j];
    flip(state, j);
    state.add_column_to(state.flip_column, j, state.value[j] - before);
    state.objective += state.reduced[j] * (state.value[j] - before);
  }
  if (state.flip_column.count == 0) return;
  state.factor.ftran(state.flip_column);
  for (const int row : state.flip_column.nonzeros()) {
    state.basic_value[row] -= state.flip_column.value[row];
  }
}

/// Chooses the entering variable for a row that leaves at `bound`, and makes the step's flips.
DualSimplex::Step DualSimplex::find_pivot(State& state, int row, double bound, int& entering) {
  state.matrix.price(state.inverse_row, state.pivot_row);
  entering = ratio_test_.choose(state, state.basic_value[row] - bound);
  if (entering < 0) return Step::infeasible;
  state.compute_pivot_column(entering);
  if (!state.pivot_is_accurate(row, entering)) return Step::inaccurate;
  // Harris's tolerance admits a reduced cost just past zero, which would step backwards.
  if (ray_sign_ * state.reduced[entering] / state.pivot_column.value[row] < 0)
    shift_cost(state, entering, 0);
  flip_bounds(state);
  return Step::done;
}

DualSimplex::Step DualSimplex::iterate(State& state, HelperThread& weigher) {
  int row = 0;
  while (true) {
    row = last_row_ = choose_row(state);
    if (row < 0) return Step::optimal;
    state.factor.btran_leaving(row, state.inverse_row);
    // The exact weight is now known; choose again if the updated one flattered this row.
    double& weight = state.weight[state.basic[row]];
    const double assumed = std::exchange(weight, state.inverse_row.squared_norm());
    if (!(weight > 0 && weight < kInfinity)) return Step::inaccurate;
    if (assumed >= 0.25 * weight) break;
  }
  const int leaving = state.basic[row];
  const bool above = state.basic_value[row] > state.upper[leaving];
  const double bound = above ? state.upper[leaving] : state.lower[leaving];
  ray_sign_ = above ? 1 : -1;

  int entering = -1;
  Step step = Step::done;
  weigher.beside([&] { step = find_pivot(state, row, bound, entering); });
  if (step != Step::done) return step;
  const double alpha = state.pivot_column.value[row];
  state.pivot(row, entering, (state.basic_value[row] - bound) / alpha,
              above ? Place::upper : Place::lower);
  note_changes(state, state.flip_column);
  note_changes(state, state.pivot_column);
  return Step::done;
}

/// The solve behind the steepest-edge weights is the densest of an iteration, and needs only the
/// leaving row, so a second thread can do it while the first finds the pivot.
Outcome DualSimplex::run(State& state, const Watch& watch) {
  HelperThread weigher([&] { state.compute_edge_product(); });
  if (watch.threads.count < 2 || state.matrix.nonzeros() < watch.threads.least_nonzeros)
    return iterate_to_end(state, watch, weigher);
  Outcome outcome = Outcome::failed;
  weigher.accompany(watch.threads.count, [&] { outcome = iterate_to_end(state, watch, weigher); });
  return outcome;
}

Outcome DualSimplex::iterate_to_end(State& state, const Watch& watch, HelperThread& weigher) {
  const auto rebuild = [&] {
    state.refactor();
    state.compute_dual();
    restart(state);
  };
  restart(state);
  std::int64_t exact_at = state.iterations;  // When the values were last computed, not updated.
  std::int64_t next_cutoff_check = 0;
  int rejected = 0;
  bool skipped_row = false;
  while (true) {
    if (state.objective > watch.cutoff && state.iterations >= next_cutoff_check) {
      if (watch.confirm_cutoff()) return Outcome::cutoff;
      next_cutoff_check = state.iterations + kIterationsBetweenCutoffChecks;
    }
    if (watch.should_stop(state.iterations)) return Outcome::stopped;
    const Step step = iterate(state, weigher);
    if (step == Step::done) {
      if (state.factor.is_worn()) rebuild();
    } else if (step == Step::optimal) {
      if (exact_at == state.iterations) return skipped_row ? Outcome::failed : Outcome::optimal;
      exact_at = state.iterations;
      skipped_row = false;
      restart(state);
    } else if (state.factor.updates() > 0) {
      if (step == Step::inaccurate && state.factor.updates() < 10) state.pivot_threshold = 0.5;
      rebuild();
    } else if (step == Step::infeasible) {
      return Outcome::infeasible;
    } else {
      // Even a fresh factorisation gives no usable pivot here: let other rows change the basis.
      if (++rejected > kMostRejectedPivots) return Outcome::failed;
      violation_[last_row_] = 0;
      skipped_row = true;
    }
  }
}

Outcome DualSimplex::find_feasible_basis(State& state, const Watch& watch) {
  // The wide box makes free variables enter the basis first.
  constexpr double kFreeBox = 1000;
  const std::vector<double> lower = state.lower;
  const std::vector<double> upper = state.upper;
  for (int j = 0; j < state.variables(); ++j) {
    const bool no_lower = lower[j] == -kInfinity;
    const bool no_upper = upper[j] == kInfinity;
    const double width = no_lower && no_upper ? kFreeBox : 1;
    state.lower[j] = no_lower ? -width : 0;
    state.upper[j] = no_upper ? width : 0;
  }
  place_by_reduced_cost(state);
  const Outcome outcome = run(state, {watch.stop, watch.last_iteration});
  state.lower = lower;
  state.upper = upper;
  state.compute_dual();
  place_by_reduced_cost(state);
  return outcome;
}

}  // namespace treecast::lp
