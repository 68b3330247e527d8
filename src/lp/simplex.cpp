// One solve: perturb the costs, dual phase 1 if needed, dual phase 2, then restore the costs and
// let the primal simplex clean up.

#include "lp/simplex.hpp"

#include <algorithm>
#include <cmath>

#include "lp/primal.hpp"

namespace treecast::lp {
namespace {

constexpr double kTolerance = 1e-7;
constexpr double kPolishedTolerance = 1e-9;
constexpr double kPerturbation = 5e-7;
constexpr int kCleanUpRounds = 20;
constexpr int kAttempts = 3;

bool needs_phase_one(const State& state) {
  for (int j = 0; j < state.variables(); ++j) {
    if (!state.is_boxed(j) && state.dual_infeasibility(j) > kShiftLimit) return true;
  }
  return false;
}

}  // namespace

Outcome Simplex::solve(const Stop& stop, Finish finish) {
  if (!state_.factored) state_.refactor();
  if (has_empty_bounds()) return Outcome::infeasible;
  const std::int64_t last_allowed =
      state_.iterations + std::min(stop.iterations, std::numeric_limits<std::int64_t>::max() / 2);
  const std::int64_t first_iteration = state_.iterations;
  Outcome outcome = Outcome::failed;
  for (int attempt = 0; attempt < kAttempts && outcome == Outcome::failed; ++attempt) {
    if (attempt > 0) {
      // First the same basis with safer pivots, then a fresh start.
      state_.pivot_threshold = 0.9;
      if (attempt > 1) reset_basis();
      state_.refactor();
    }
    // Far more iterations than any sound run takes: beyond them, it is cycling.
    const std::int64_t patience = state_.iterations + 10000 + 100LL * state_.variables();
    const Watch watch{stop, std::min(last_allowed, patience), stop.cutoff * cost_scale_,
                      [&] { return safe_bound().bound > stop.cutoff; }, threads_};
    outcome = optimise(watch, finish);
    if (outcome == Outcome::optimal && finish == Finish::exact &&
        largest_unscaled_violation() > 10 * kTolerance) {
      outcome = optimise(watch, Finish::polished);
    }
    if (outcome == Outcome::stopped && state_.iterations >= patience) outcome = Outcome::failed;
    if (outcome == Outcome::optimal && !std::isfinite(state_.objective)) outcome = Outcome::failed;
  }
  const auto entries = static_cast<double>(nonzeros());
  work_ +=
      2 * entries + 10.0 * state_.variables() +
      static_cast<double>(state_.iterations - first_iteration) *
          (rows() + 0.5 * columns() + 0.1 * static_cast<double>(state_.matrix.pricing_entries()));
  return outcome;
}

void Simplex::perturb_costs() {
  for (int j = 0; j < state_.variables(); ++j) {
    const double cost = state_.cost[j];
    // Towards the bound that exists, so a dual feasible LP stays so.
    double direction = cost >= 0 ? 1 : -1;
    if (!state_.is_boxed(j)) {
      direction = state_.lower[j] > -kInfinity ? 1 : state_.upper[j] < kInfinity ? -1 : 0;
    }
    const double size = j < columns() ? kPerturbation * (1 + std::abs(cost)) : 1e-12;
    state_.work_cost[j] = cost + direction * size * noise_[j];
  }
}

Outcome Simplex::optimise(const Watch& watch, Finish finish) {
  state_.primal_tolerance = state_.dual_tolerance =
      finish == Finish::polished ? kPolishedTolerance : kTolerance;
  if (finish == Finish::polished) {
    if (state_.factor.updates() > 0) state_.refactor();
    state_.work_cost = state_.cost;
  } else {
    perturb_costs();
  }
  state_.compute_dual();
  if (needs_phase_one(state_)) {
    const Outcome outcome = dual_.find_feasible_basis(state_, watch);
    if (outcome != Outcome::optimal) {
      state_.compute_primal();
      return outcome == Outcome::stopped ? outcome : Outcome::failed;
    }
  }
  // If infeasibilities remain, phase 2 shifts them away and so only decides primal feasibility.
  const bool dual_feasible = !needs_phase_one(state_);
  const Outcome outcome = dual_.run(state_, watch);
  if (outcome != Outcome::optimal || (finish == Finish::perturbed && dual_feasible)) return outcome;
  return clean_up(watch);
}

Outcome Simplex::clean_up(const Watch& watch) {
  for (int round = 0; round < kCleanUpRounds; ++round) {
    state_.work_cost = state_.cost;
    state_.compute_dual();
    state_.compute_primal();
    Outcome outcome = Outcome::optimal;
    if (state_.largest_primal_infeasibility() > state_.primal_tolerance) {
      outcome = dual_.run(state_, watch);
    } else if (state_.largest_dual_infeasibility() > state_.dual_tolerance) {
      outcome = run_primal(state_, watch);
    } else {
      return Outcome::optimal;
    }
    if (outcome != Outcome::optimal) return outcome;
    // Tight tolerances may be below the noise of this basis.
    if (round >= kCleanUpRounds / 2) state_.primal_tolerance = state_.dual_tolerance = kTolerance;
  }
  return Outcome::failed;
}

double Simplex::largest_unscaled_violation() const {
  double largest = 0;
  for (int row = 0; row < rows(); ++row) {
    largest = std::max(largest, state_.primal_infeasibility(row) * scale_[state_.basic[row]]);
  }
  for (int j = 0; j < state_.variables(); ++j) {
    largest = std::max(largest, state_.dual_infeasibility(j) / scale_[j]);
  }
  return largest;
}

std::vector<double> Simplex::values() const {
  std::vector<double> result(state_.value.begin(), state_.value.begin() + columns());
  if (state_.factored) {
    for (int row = 0; row < rows(); ++row) {
      if (state_.basic[row] < columns()) result[state_.basic[row]] = state_.basic_value[row];
    }
  }
  for (int j = 0; j < columns(); ++j) result[j] *= scale_[j];
  return result;
}

double Simplex::objective() const {
  const std::vector<double> x = values();
  double sum = 0;
  for (int j = 0; j < columns(); ++j) sum += state_.cost[j] / scale_[j] * x[j];
  return sum / cost_scale_;
}

std::vector<double> Simplex::duals() const {
  std::vector<double> result(rows());
  for (int i = 0; i < rows(); ++i) {
    const int slack = columns() + i;
    if (state_.place[slack] == Place::basic) continue;
    result[i] = -state_.reduced[slack] / (scale_[slack] * cost_scale_);
  }
  return result;
}

std::vector<double> Simplex::reduced_costs() const {
  std::vector<double> result(columns());
  for (int j = 0; j < columns(); ++j) result[j] = state_.reduced[j] / (scale_[j] * cost_scale_);
  return result;
}

SafeBound Simplex::safe_bound() {
  if (!state_.factored) state_.refactor();
  state_.compute_multipliers(state_.cost);
  SafeBound result = lp::safe_bound(state_, state_.dense_work, 1);
  // The true costs' multipliers are best near an optimum, but may be far from dual feasible.
  const double working = state_.objective;
  if (result.bound < working - 1e-5 * (1 + std::abs(working))) {
    state_.compute_multipliers(state_.work_cost);
    SafeBound other = lp::safe_bound(state_, state_.dense_work, 1);
    if (other.bound > result.bound) result = std::move(other);
  }
  return unscaled(std::move(result));
}

SafeBound Simplex::unscaled(SafeBound proof) const {
  proof.bound /= cost_scale_;
  for (int j = 0; j < columns(); ++j) proof.reduced[j] /= scale_[j] * cost_scale_;
  for (Entry& entry : proof.multipliers)
    entry.value /= scale_[columns() + entry.index] * cost_scale_;
  return proof;
}

bool Simplex::has_empty_bounds() const {
  for (int j = 0; j < state_.variables(); ++j) {
    if (state_.lower[j] > state_.upper[j]) return true;
  }
  return false;
}

bool Simplex::infeasibility_is_proved() {
  return has_empty_bounds() || infeasibility_proof().bound > 0;
}

std::vector<double> Simplex::unbounded_ray() const {
  std::vector<double> ray(state_.variables(), 0);
  const double direction = ray[state_.unblocked] = state_.reduced[state_.unblocked] < 0 ? 1 : -1;
  for (const int row : state_.pivot_column.nonzeros())
    ray[state_.basic[row]] = -direction * state_.pivot_column.value[row];
  ray.resize(columns());
  for (int j = 0; j < columns(); ++j) ray[j] *= scale_[j];
  return ray;
}

SafeBound Simplex::infeasibility_proof() {
  state_.dense_work.copy_from(state_.inverse_row);
  for (const int i : state_.dense_work.nonzeros()) state_.dense_work.value[i] *= dual_.ray_sign();
  return unscaled(lp::safe_bound(state_, state_.dense_work, 0));
}

}  // namespace treecast::lp
