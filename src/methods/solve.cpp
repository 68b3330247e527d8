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

/// `role` names the result in messages.
std::vector<int> verified_arcs(const Instance& instance, const Result& given,
                               const std::string& role) {
  if (!given.objective) throw InputError(role + " has no tree");
  // Only the tree matters: its status and bounds may be those of another limit.
  const Result tree{.status = Status::feasible,
                    .objective = given.objective,
                    .tree = given.tree,
                    .powers = given.powers};
  const Verification verdict = verify(instance.problem(), tree);
  if (!verdict.ok()) throw InputError(role + " does not fit: " + verdict.faults.front());
  return instance.arcs_of(tree);
}

void begin_audit(Run& run, const Result& known) {
  const std::optional<Tree> tree =
      tree_within(run.network(), verified_arcs(run.instance(), known, "the debug solution"));
  if (!tree) throw InputError("the debug solution meets its limit only within rounding");
  run.begin_audit(
      Audit(run.network(), *tree, [&run](const Network& network) -> std::optional<Tree> {
        if (!is_feasible(network, fastest_paths(network).distance)) return std::nullopt;
        Options options{.threads = run.threads()};
        for (const char* name : {"level-dominance", "degree-tests", "time-windows",
                                 "path-dominance", "bottleneck-distance", "nearest-vertex"}) {
          options.switches[name] = false;
        }
        // A tree that is merely the best so far would accuse the reduction falsely.
        const Budget unlimited;
        Run inner(run.instance(), network, options, unlimited);
        cover::solve(inner);
        return inner.best();
      }));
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

  Result result;
  if (is_feasible(network, fastest_paths(network).distance)) {
    if (options.debug_solution) begin_audit(run, *options.debug_solution);
    if (options.start)
      run.offer(verified_arcs(instance, *options.start, "the result to start from"));
    if (network.destinations().empty()) {
      run.offer({}, Finder::exact);
    } else {
      method.solve(run);
    }
    result = run.finish();
    if (options.certify && result.status == Status::optimal)
      result.certificate = cover::certify(run);
  } else {
    instance.explain_infeasibility(result);
  }
  result.method = options.method;
  const Verification verdict = verify(problem, result);
  if (!verdict.ok()) {
    throw std::logic_error("the solver's result failed verification: " + verdict.faults.front());
  }
  result.seconds = budget.seconds();
  return result;
}

}  // namespace treecast
