#include "treecast/solve.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "cover/method.hpp"
#include "cover/near_search.hpp"
#include "cover/primal/late_tree_repair.hpp"
#include "discs/discs.hpp"
#include "graph/paths.hpp"
#include "methods/registry.hpp"
#include "methods/tighter_solve.hpp"
#include "run/outcome.hpp"
#include "transform/layout_arcs.hpp"
#include "treecast/error.hpp"
#include "treecast/verify.hpp"
#include "util/team.hpp"

namespace treecast {
namespace {

/// The tree alone, with its cost as the verifier finds it: its status and bounds may be those of
/// another limit. `role` names it in messages.
Result verified_tree(const Problem& problem, const Result& given, const std::string& role) {
  if (!given.objective) throw InputError(role + " has no tree");
  Result tree{.status = Status::feasible,
              .objective = given.objective,
              .tree = given.tree,
              .powers = given.powers,
              .skipped = given.skipped,
              .root = given.root};
  const Verification verdict = verify(problem, tree);
  if (!verdict.ok()) throw InputError(role + " does not fit: " + verdict.faults.front());
  tree.objective = verdict.cost;
  tree.skipped = verdict.skipped;
  tree.root = verdict.root;
  return tree;
}

std::optional<Tree> solve_unreduced(const Run& run, const Network& network) {
  if (!is_feasible(network, fastest_paths(network).distance)) return std::nullopt;
  Config config({.threads = run.config().threads});
  Switches& on = config.switches;
  on.level_dominance = on.degree_tests = on.time_windows = false;
  on.path_dominance = on.bottleneck_distance = on.nearest_vertex = false;
  on.extended_tests = on.node_replacement = on.cluster_tables = on.blocks = false;
  const Budget budget = run.budget().inner();
  Run inner(network, std::move(config), budget, run.reporter().redirected(nullptr));
  cover::solve(inner);
  return inner.incumbent().tree();
}

void begin_audit(Run& run, const Instance& instance, const Result& known) {
  const std::optional<Tree> tree =
      tree_within(run.network(),
                  instance.arcs_of(verified_tree(instance.problem(), known, "the debug solution")));
  if (!tree) throw InputError("the debug solution meets its limit only within rounding");
  const auto solver = [&run](const Network& network) { return solve_unreduced(run, network); };
  run.begin_audit(Audit(run.network(), *tree, solver, run.budget()));
}

/// For a start that the verifier accepts and the solver, whose tolerance is a sliver tighter, does
/// not. It still is the result unless the search did better.
void keep_unusable_start(const Result& start, Result& result) {
  const bool is_best = !result.objective || *start.objective < *result.objective;
  result.warnings.push_back(
      std::string("the tree to start from meets a limit only at the very edge of the tolerance, so "
                  "the search could not use it") +
      (is_best ? ", and it is kept as the best tree" : "") + "; loosen the limit a little");
  if (!is_best) return;
  result.objective = start.objective;
  result.tree = start.tree;
  result.powers = start.powers;
  result.skipped = start.skipped;
  result.root = start.root;
  // What the search proved does not cover such trees.
  result.lower_bound = result.root_bound = 0;
  result.unserved.clear();
  result.feasible_limit.reset();
  result.certificate.reset();
  if (result.status == Status::infeasible || result.status == Status::optimal ||
      result.status == Status::gap_limit)
    result.status = Status::feasible;
}

void note_missing_threads(const Run& run) {
  const int wanted = run.config().threads;
  if (team_size(wanted) == wanted) return;
  run.reporter().note(fmt::format("the system refused more threads, so {} of {} were used",
                                  team_size(wanted), wanted));
}

void check_options(const Problem& problem, const Options& options, const Method& method) {
  if (options.relax && !method.info.exact) {
    throw InputError("the method '" + options.method +
                     "' is a heuristic, and has no LP to stop at");
  }
  if ((options.certify || options.debug_solution) && (options.method != "auto" || options.relax)) {
    throw InputError(
        "a certificate and a debug solution are only for a full solve by the method 'auto'");
  }
  if (options.certify && limit_kind(problem) != LimitKind::none) {
    throw InputError(
        "a certificate is only for a problem with no limit on reliability, delay or hops");
  }
  if (const std::string feature = options.certify ? uncertifiable_feature(problem) : "";
      !feature.empty())
    throw InputError("a certificate does not cover " + feature);
  if (options.debug_solution && problem.unrooted)
    throw InputError("a debug solution needs a source, and this problem is unrooted");
}

void start_from_looser(Run& run, const Instance& instance, const Result& looser) {
  // An optimum's bound has been rounded up to its cost, and that must not add up along a sweep.
  run.raise_bound(looser.lower_bound.value_or(0) * (1 - kOptimalityTolerance));
  if (!looser.tree.empty() && !instance.problem().unrooted)
    cover::LateTreeRepair(run).repair(instance.arcs_of(looser));
}

/// The result of the first stage on a large layout, if it has one; see cover/near_search.hpp.
std::optional<Result> solve_on_near_arcs(const Problem& problem, const Options& options,
                                         const Config& config, const Budget& budget) {
  const Parameters& parameters = config.parameters(ProblemKind::wireless);
  // With few destinations the search over subsets can finish, and it needs all arcs.
  if (!config.switches.near_arcs || !problem.is_layout() || !problem.wireless ||
      limit_kind(problem) != LimitKind::none || !is_for_core(problem) ||
      (options.method != "auto" && options.method != "heuristic") || options.relax ||
      options.start || options.debug_solution ||
      size_of(problem.destinations) <= std::max(parameters.subset_destinations, 1) ||
      !has_more_arcs_than(problem, parameters.whole_layout_arcs))
    return std::nullopt;
  const Instance instance(problem, budget, parameters.near_arcs_of_node);
  const Network& network = instance.network();
  if (!discs::Discs::fits(network) || !is_feasible(network, fastest_paths(network).distance))
    return std::nullopt;
  Run run(network, config, budget, Reporter(instance, options.observer, budget));
  // The costs of the other arcs need not have these ones' common step.
  run.forget_step();
  run.reporter().note(
      fmt::format("the layout begins with its {} nearest arcs", network.arc_count()));
  run.statistics().count("near arcs", network.arc_count());
  // If all arcs are not many more, their stronger LP is better worth the time.
  const bool is_far_from_whole =
      has_more_arcs_than(problem, std::int64_t{16} * network.arc_count());
  cover::solve_near(run, options.method == "auto" && is_far_from_whole);
  if (run.is_over() || options.method != "auto") report_progress(run, Progress::Cause::end);
  return result_of(run, instance);
}

/// `near` is a result of the same problem, and `looser` of one with a looser limit.
Result solve_whole(const Problem& problem, const Options& options, const Config& config,
                   const Budget& budget, const Result* near, const Result* looser) {
  const Method& method = find_method(options.method, problem);
  const Instance instance(problem, budget);
  const Network& network = instance.network();
  Run run(network, config, budget, Reporter(instance, options.observer, budget));

  std::optional<Result> start;
  if (options.start) start = verified_tree(problem, *options.start, "the result to start from");
  const std::optional<Tree> first_tree =
      start ? tree_within(network, instance.arcs_of(*start)) : std::nullopt;

  Result result;
  if (is_feasible(network, fastest_paths(network).distance)) {
    if (options.debug_solution) begin_audit(run, instance, *options.debug_solution);
    if (first_tree) run.offer(first_tree->arcs);
    if (near != nullptr) {
      run.offer(instance.arcs_of(*near));
      run.raise_bound(near->lower_bound.value_or(0) * (1 - kOptimalityTolerance));
      run.statistics().counts = near->counts;
    }
    if (network.destinations().empty()) {
      run.offer({}, FoundBy::exact);
    } else {
      if (looser != nullptr && options.method == "auto") start_from_looser(run, instance, *looser);
      method.solve(run);
    }
    run.end_audit();
    note_missing_threads(run);
    result = result_of(run, instance);
    report_progress(run, Progress::Cause::end);
    if (options.certify && result.status == Status::optimal)
      result.certificate = cover::certify(run);
  } else {
    instance.explain_infeasibility(result);
  }
  result.warnings = config.warnings();
  if (start && !first_tree) keep_unusable_start(*start, result);
  return result;
}

Result solve_after(const Problem& problem, const Options& options, const Result* looser) {
  const Budget budget(options.limits);
  validate(problem);
  check_options(problem, options, find_method(options.method, problem));
  const Config config(options);
  forget_refused_threads();
  Result result{.lower_bound = 0};
  try {
    const std::optional<Result> near = solve_on_near_arcs(problem, options, config, budget);
    if (near) result = *near;
    result.warnings = config.warnings();
    if (!near ||
        (options.method == "auto" && (near->status == Status::feasible || options.certify)))
      result = solve_whole(problem, options, config, budget, near ? &*near : nullptr, looser);
  } catch (const Instance::Stopped&) {
    if (options.start) result = verified_tree(problem, *options.start, "the result to start from");
    result.status = budget.reason();
    result.lower_bound = result.lower_bound.value_or(0);
    result.warnings = config.warnings();
  }
  result.method = options.method;
  const Verification verdict = verify(problem, result);
  if (!verdict.ok()) {
    throw std::logic_error("the solver's result failed verification: " + verdict.faults.front());
  }
  result.seconds = budget.seconds();
  return result;
}

}  // namespace

Result solve(const Problem& problem, const Options& options) {
  return solve_after(problem, options, nullptr);
}

Result solve_tighter(const Problem& problem, const Options& options, const Result& looser) {
  return solve_after(problem, options, &looser);
}

}  // namespace treecast
