#include "treecast/solve.hpp"

#include <stdexcept>

#include "cover/method.hpp"
#include "graph/paths.hpp"
#include "methods/registry.hpp"
#include "treecast/error.hpp"
#include "treecast/verify.hpp"

namespace treecast {
namespace {

constexpr int kMostThreads = 1024;

/// The tree alone, with its cost as the verifier finds it: its status and bounds may be those of
/// another limit. `role` names it in messages.
Result verified_tree(const Problem& problem, const Result& given, const std::string& role) {
  if (!given.objective) throw InputError(role + " has no tree");
  Result tree{.status = Status::feasible,
              .objective = given.objective,
              .tree = given.tree,
              .powers = given.powers};
  const Verification verdict = verify(problem, tree);
  if (!verdict.ok()) throw InputError(role + " does not fit: " + verdict.faults.front());
  tree.objective = verdict.cost;
  return tree;
}

std::optional<Tree> solve_unreduced(const Run& run, const Network& network) {
  if (!is_feasible(network, fastest_paths(network).distance)) return std::nullopt;
  Options options{.threads = run.threads()};
  for (const char* name : {"level-dominance", "degree-tests", "time-windows", "path-dominance",
                           "bottleneck-distance", "nearest-vertex"}) {
    options.switches[name] = false;
  }
  const Budget budget = run.budget().inner();
  Run inner(run.instance(), network, options, budget);
  cover::solve(inner);
  return inner.best();
}

void begin_audit(Run& run, const Result& known) {
  const Instance& instance = run.instance();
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
  // What the search proved does not cover such trees.
  result.lower_bound = result.root_bound = 0;
  result.unserved.clear();
  result.feasible_limit.reset();
  result.certificate.reset();
  if (result.status == Status::infeasible || result.status == Status::optimal ||
      result.status == Status::gap_limit)
    result.status = Status::feasible;
}

void check_options(const Problem& problem, const Options& options, const Method& method) {
  if (options.threads < 0 || options.threads > kMostThreads) {
    throw InputError("the number of threads must be from 0 to " + std::to_string(kMostThreads));
  }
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
}

}  // namespace

Result solve(const Problem& problem, const Options& options) {
  const Budget budget(options.limits);
  validate(problem);
  const Method& method = find_method(options.method, problem);
  check_options(problem, options, method);
  const Instance instance(problem);
  const Network& network = instance.network();
  Run run(instance, options, budget);

  std::optional<Result> start;
  if (options.start) start = verified_tree(problem, *options.start, "the result to start from");
  const std::optional<Tree> first_tree =
      start ? tree_within(network, instance.arcs_of(*start)) : std::nullopt;

  Result result;
  if (is_feasible(network, fastest_paths(network).distance)) {
    if (options.debug_solution) begin_audit(run, *options.debug_solution);
    if (first_tree) run.offer(first_tree->arcs);
    if (network.destinations().empty()) {
      run.offer({}, FoundBy::exact);
    } else {
      method.solve(run);
    }
    result = run.finish();
    if (options.certify && result.status == Status::optimal)
      result.certificate = cover::certify(run);
  } else {
    instance.explain_infeasibility(result);
  }
  if (start && !first_tree) keep_unusable_start(*start, result);
  result.method = options.method;
  const Verification verdict = verify(problem, result);
  if (!verdict.ok()) {
    throw std::logic_error("the solver's result failed verification: " + verdict.faults.front());
  }
  result.seconds = budget.seconds();
  return result;
}

}  // namespace treecast
