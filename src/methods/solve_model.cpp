// The public entry: an LP goes to the simplex and its checks, a MIP to the search.

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "lp/checked_solve.hpp"
#include "lp/validate.hpp"
#include "mip/integer_plugin.hpp"
#include "run/search_adapter.hpp"
#include "treecast/error.hpp"
#include "treecast/mip.hpp"
#include "util/team.hpp"

namespace treecast::mip {
namespace {

/// The simplex's own, and its helper.
constexpr int kUsefulThreads = 2;

/// From the minimised objective to the model's own.
std::optional<double> in_model_terms(const Model& model, std::optional<double> value) {
  if (!value || !std::isfinite(*value)) return std::nullopt;
  return (model.maximise ? -*value : *value) + model.objective_constant;
}

Ending solve_lp(const lp::Model& model, const Settings& settings, const Budget& budget,
                std::vector<double>& values) {
  lp::Answer answer =
      lp::solve_and_check(model, {settings.threads, settings.tuning.helper_nonzeros},
                          [&] { return budget.exhausted(); });
  Ending ending{.bound = answer.bound, .iterations = answer.iterations};
  if (answer.outcome == lp::Outcome::optimal) {
    values = std::move(answer.values);
    ending.best = ending.root_bound = answer.objective;
  } else {
    ending.status = answer.outcome == lp::Outcome::infeasible  ? Status::infeasible
                    : answer.outcome == lp::Outcome::unbounded ? Status::unbounded
                                                               : budget.reason();
  }
  return ending;
}

Ending solve_mip(lp::Model model, const std::vector<bool>& integer, Settings settings,
                 const Budget& budget, std::vector<double>& values) {
  for (int j = 0; j < size_of(model.columns); ++j) {
    if (!integer[j]) continue;
    model.columns[j].lower = std::ceil(model.columns[j].lower - 1e-9);
    model.columns[j].upper = std::floor(model.columns[j].upper + 1e-9);
  }
  settings.objective_step = objective_step(model, integer);
  double least_cost = 1;
  for (const lp::Column& column : model.columns) {
    if (column.cost != 0) least_cost = std::min(least_cost, std::abs(column.cost));
  }
  settings.least_objective_size = least_cost / 10;
  IntegerPlugin plugin(model, integer);
  Ending ending = Search({model, integer, plugin, settings, budget}).run();
  values = plugin.best();
  if (ending.status == Status::feasible && values.empty()) {
    throw std::runtime_error("numerical trouble left the search without a solution or a proof");
  }
  if (ending.status != Status::unbounded) return ending;

  std::vector<double> unused;
  const Ending relaxation = solve_lp(model, settings, budget, unused);
  if (relaxation.status == Status::optimal)
    throw std::runtime_error(
        "the MIP is too badly scaled for the search: its relaxation is bounded, and seems not to "
        "be");
  ending.status = relaxation.status;
  if (ending.status != Status::unbounded) return ending;

  // With an unbounded relaxation, a rational MIP is unbounded if it has any solution at all.
  for (lp::Column& column : model.columns) column.cost = 0;
  IntegerPlugin any(model, integer);
  const Settings plain{
      .tuning = settings.tuning, .node_limit = settings.node_limit, .least_objective_size = 1};
  const Ending feasibility = Search({model, integer, any, plain, budget}).run();
  if (feasibility.status != Status::optimal) ending.status = feasibility.status;
  return ending;
}

}  // namespace

Result solve(const Model& model, const Options& options) {
  const Budget budget(options.limits);
  lp::validate(model.lp);
  if (!model.integer.empty() && model.integer.size() != model.lp.columns.size()) {
    throw InputError("`integer` must be empty or have one entry for each column");
  }
  if (!std::isfinite(model.objective_constant)) {
    throw InputError("the objective's constant is not a finite number");
  }
  lp::Model minimised = model.lp;
  if (model.maximise) {
    for (lp::Column& column : minimised.columns) column.cost = -column.cost;
  }
  const Config config({.threads = std::clamp(options.threads, 0, kUsefulThreads),
                       .parameters = options.parameters});
  forget_refused_threads();
  Settings settings{.tuning = search_tuning(config.parameters(ProblemKind::other)),
                    .node_order = options.node_order,
                    .node_limit = options.limits.nodes};
  settings.threads = std::min(config.threads, kUsefulThreads);
  settings.objective_constant = (model.maximise ? -1 : 1) * model.objective_constant;
  if (options.on_progress) {
    settings.on_progress = [&](Progress progress) {
      progress.bound = in_model_terms(model, progress.bound);
      progress.best = in_model_terms(model, progress.best);
      options.on_progress(progress);
    };
  }

  Result result{.warnings = config.warnings()};
  const bool has_integers = std::ranges::find(model.integer, true) != model.integer.end();
  Ending ending =
      has_integers && !options.relax
          ? solve_mip(std::move(minimised), model.integer, settings, budget, result.values)
          : solve_lp(minimised, settings, budget, result.values);
  if (has_integers && options.relax && ending.status == Status::optimal) {
    ending.status = Status::relaxed;
    ending.best = lp::kInfinity;
  }
  result.status = ending.status;
  result.objective = in_model_terms(model, ending.best);
  result.bound = in_model_terms(model, ending.bound);
  result.root_bound = in_model_terms(model, ending.root_bound);
  result.nodes = ending.nodes;
  result.iterations = ending.iterations;
  result.seconds = budget.seconds();
  return result;
}

}  // namespace treecast::mip
