#include "treecast/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "methods/tighter_solve.hpp"
#include "treecast/error.hpp"
#include "treecast/solve.hpp"
#include "treecast/verify.hpp"
#include "util/budget.hpp"

namespace treecast {

namespace {

LimitKind natural_kind(const Problem& problem) {
  if (limit_kind(problem) != LimitKind::none) return limit_kind(problem);
  if (has_delays(problem)) return LimitKind::delay;
  return can_fail(problem) ? LimitKind::reliability : LimitKind::hops;
}

/// A limit that no path breaks.
double no_limit(const Problem& problem, LimitKind kind) {
  if (kind == LimitKind::hops) return static_cast<double>(problem.nodes.size());
  return kind == LimitKind::reliability ? std::numeric_limits<double>::min() : 1e100;
}

void set_limit(Problem& problem, LimitKind kind, double limit) {
  if (kind == LimitKind::reliability) problem.min_reliability = limit;
  if (kind == LimitKind::delay) problem.max_delay = limit;
  if (kind == LimitKind::hops) problem.max_hops = static_cast<int>(std::min(limit, 1e9));
}

/// The nearest limit that a path of this value breaks, tolerance included; none if there is none.
std::optional<double> just_inside(LimitKind kind, double value) {
  if (kind != LimitKind::reliability && value == 0) return std::nullopt;
  if (kind == LimitKind::hops) return value - 1;
  const double next =
      value * (kind == LimitKind::delay ? 1 - 2 * kLimitTolerance : 1 + 2 * kLimitTolerance);
  return kind == LimitKind::reliability && next > 1 ? std::nullopt : std::optional(next);
}

}  // namespace

Sweep sweep(const Problem& problem, const SweepRange& range, const Options& options) {
  validate(problem);
  const Budget budget(options.limits);
  Sweep curve{range.kind.value_or(natural_kind(problem))};
  if (curve.kind == LimitKind::none || options.relax)
    throw InputError("a sweep needs a kind of limit, and whole solves");
  if (curve.kind == LimitKind::delay && !has_delays(problem)) {
    throw InputError("this network has no delays to sweep over: name them with --delay-field");
  }
  Problem limited = problem;
  limited.min_reliability = limited.max_delay = std::nullopt;
  limited.max_hops.reset();
  const double looser = curve.kind == LimitKind::reliability ? -1 : 1;
  Options each = options;
  each.observer = nullptr;

  for (std::optional<double> limit = range.loosest.value_or(no_limit(problem, curve.kind));
       limit;) {
    set_limit(limited, curve.kind, *limit);
    if (options.limits.seconds)
      each.limits.seconds = std::max(*options.limits.seconds - budget.seconds(), 0.0);
    Result result = curve.points.empty() ? solve(limited, each)
                                         : solve_tighter(limited, each, curve.points.back().result);
    if (result.status == Status::infeasible && curve.points.empty())
      curve.status = Status::infeasible;
    if (result.status == Status::infeasible) break;
    if (result.status != Status::optimal) curve.status = result.status;
    const bool goes_on = result.status == Status::optimal || result.status == Status::feasible ||
                         result.status == Status::gap_limit;
    if (!goes_on || !result.objective || (result.tree.empty() && !result.skipped)) break;

    const std::vector<Route> served = short_routes(limited, result, 1);
    // A tree that skips every prize meets the tightest limit of all.
    const Route worst =
        served.empty() ? Route{{""}, curve.kind == LimitKind::reliability ? 1.0 : 0.0}
                       : std::ranges::max(served, {},
                                          [&](const Route& route) { return looser * route.value; });
    if (options.observer != nullptr)
      options.observer->on_note(
          fmt::format("{:.10g} costs {:.10g}", worst.value, *result.objective));
    // A tighter tree that costs no more replaces the earlier ones.
    while (!curve.points.empty() &&
           *result.objective <= *curve.points.back().result.objective * (1 + 1e-12))
      curve.points.pop_back();
    curve.points.push_back({worst.value, worst.nodes.back(), std::move(result)});
    limit = just_inside(curve.kind, worst.value);
    if (limit && range.tightest && looser * *limit < looser * *range.tightest) break;
  }
  return curve;
}

}  // namespace treecast
