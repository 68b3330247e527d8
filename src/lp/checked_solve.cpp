// The simplex's tolerances are absolute, so on a badly scaled LP any of its outcomes may be wrong.
// An outcome stands if its point, multipliers or ray pass the checks of evidence.hpp. If not, the
// LP is solved with tighter tolerances, and then in exact arithmetic from the basis reached.

#include "lp/checked_solve.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "lp/evidence.hpp"
#include "lp/simplex.hpp"
#include "treecast/limits.hpp"

namespace treecast::lp {
namespace {

constexpr double kSharp = 1e-10;
/// A model that is infeasible by no more than this has had its numbers rounded in print.
constexpr double kPrintedRounding = 1e-7;
/// Beyond this, exact arithmetic is too slow to confirm what a search node's checks accept.
constexpr int kMostRowsAlwaysSharp = 100;

/// Any vector is evidence if it passes, so one with noise where zeros belong gets a second try.
template <class Check>
bool passes(std::vector<double> evidence, Check check) {
  if (check(evidence)) return true;
  double largest = 0;
  for (const double entry : evidence) largest = std::max(largest, std::abs(entry));
  std::ranges::replace_if(
      evidence, [&](double entry) { return std::abs(entry) < 1e-14 * largest; }, 0);
  return check(evidence);
}

bool closes_gap(double bound, double objective) {
  return std::abs(objective - bound) <= kOptimalityTolerance * std::abs(objective);
}

bool has_sharp_evidence(const Model& model, Simplex& simplex, const Answer& answer) {
  using Vector = const std::vector<double>&;
  if (answer.outcome == Outcome::infeasible) {
    std::vector<double> ray(model.rows.size(), 0);
    for (const Entry& entry : simplex.infeasibility_proof().multipliers)
      ray[entry.index] = entry.value;
    return passes(ray, [&](Vector y) { return dual_bound(model, y, 0, kSharp) > 0; });
  }
  if (answer.outcome == Outcome::failed ||
      !passes(answer.values, [&](Vector x) { return is_feasible_point(model, x, kSharp); }))
    return false;
  if (answer.outcome == Outcome::unbounded)
    return passes(answer.ray, [&](Vector ray) { return is_improving_ray(model, ray, kSharp); });
  return passes(simplex.duals(), [&](Vector y) {
    return closes_gap(dual_bound(model, y, 1, kSharp), answer.objective);
  });
}

/// What closes a search node: a solution that meets the rows, and a safe bound at its cost.
bool closes_as_a_node(const Model& model, Simplex& simplex, const Answer& answer) {
  if (answer.outcome != Outcome::optimal) return false;
  const auto holds = [&](const Row& row) { return row_holds(row, answer.values); };
  return std::ranges::all_of(model.rows, holds) &&
         closes_gap(simplex.safe_bound().bound, answer.objective);
}

Answer in_doubles(Simplex& simplex, const Stop& stop, Finish finish) {
  Answer answer{simplex.solve(stop, finish), simplex.values(), simplex.objective()};
  if (answer.outcome == Outcome::optimal) answer.bound = answer.objective;
  if (answer.outcome == Outcome::stopped) answer.bound = simplex.safe_bound().bound;
  if (answer.outcome == Outcome::unbounded) answer.ray = simplex.unbounded_ray();
  answer.iterations = simplex.iterations();
  return answer;
}

/// Whether the exact answer overturns an optimum only through the last digits of the data.
bool hangs_on_rounding(const Model& model, const Answer& exact, const Answer& rounded) {
  if (exact.outcome == Outcome::unbounded) return !is_improving_ray(model, exact.ray, kSharp);
  return exact.outcome == Outcome::infeasible &&
         (is_feasible_point(model, exact.values, kPrintedRounding) ||
          is_feasible_point(model, rounded.values, kPrintedRounding));
}

}  // namespace

Answer solve_and_check(const Model& model, Threads threads,
                       const std::function<bool()>& should_stop) {
  const auto is_empty = [](const auto& bounded) { return bounded.lower > bounded.upper; };
  if (std::ranges::any_of(model.columns, is_empty) || std::ranges::any_of(model.rows, is_empty))
    return {Outcome::infeasible};
  Simplex simplex(model);
  simplex.set_threads(threads);
  Answer answer;
  std::optional<Answer> tolerable;
  for (const Finish finish : {Finish::exact, Finish::polished}) {
    answer = in_doubles(simplex, {.requested = should_stop}, finish);
    if (answer.outcome == Outcome::stopped) return answer;
    const bool overturns = tolerable && answer.outcome != Outcome::optimal;
    if (!overturns && has_sharp_evidence(model, simplex, answer)) return answer;
    if (closes_as_a_node(model, simplex, answer)) tolerable = answer;
  }
  if (tolerable && simplex.rows() > kMostRowsAlwaysSharp) return *tolerable;

  std::vector<Place> places;
  places.reserve(simplex.columns() + simplex.rows());
  for (int j = 0; j < simplex.columns(); ++j) places.push_back(simplex.column_standing(j).place);
  for (int i = 0; i < simplex.rows(); ++i) places.push_back(simplex.row_standing(i).place);
  Answer exact = solve_in_rationals(model, places, should_stop);
  if (tolerable && hangs_on_rounding(model, exact, *tolerable)) return *tolerable;
  exact.iterations += simplex.iterations();
  return exact;
}

}  // namespace treecast::lp
