#include "treecast/solve.hpp"

#include <stdexcept>

#include "graph/paths.hpp"
#include "methods/registry.hpp"
#include "treecast/error.hpp"
#include "treecast/verify.hpp"

namespace treecast {
namespace {

constexpr int kMostThreads = 1024;

void start_from(const Result& start, Run& run) {
  if (!start.objective) throw InputError("the result to start from has no tree");
  // Only the tree matters: its status and bounds may be those of another limit.
  const Result tree{.status = Status::feasible,
                    .objective = start.objective,
                    .tree = start.tree,
                    .powers = start.powers};
  const Verification verdict = verify(run.instance().problem(), tree);
  if (!verdict.ok())
    throw InputError("the result to start from does not fit: " + verdict.faults.front());
  run.offer(run.instance().arcs_of(tree));
}

}  // namespace

Result solve(const Problem& problem, const Options& options) {
  const Budget budget(options.limits);
  if (options.threads < 0 || options.threads > kMostThreads) {
    throw InputError("the number of threads must be from 0 to " + std::to_string(kMostThreads));
  }
  validate(problem);
  const Method& method = find_method(options.method, problem);
  if (options.relax && !method.info.exact) {
    throw InputError("the method '" + options.method +
                     "' is a heuristic, and has no LP to stop at");
  }
  const Instance instance(problem);
  const Network& network = instance.network();
  Run run(instance, options, budget);

  Result result;
  if (is_feasible(network, fastest_paths(network).distance)) {
    if (options.start) start_from(*options.start, run);
    if (network.destinations().empty()) {
      run.offer({});
    } else {
      method.solve(run);
    }
    result = run.finish();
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
