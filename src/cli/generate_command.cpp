#include "cli/commands.hpp"

namespace treecast::cli {
namespace {

Problem graph_for(Arguments& arguments) {
  if (arguments.graph) return load_problem(arguments);
  const int nodes = arguments.nodes.value_or(GraphRecipe{}.nodes);
  const std::int64_t complete = static_cast<std::int64_t>(nodes) * (nodes - 1) / 2;
  const auto edges = static_cast<int>(std::min(std::int64_t{2} * nodes, complete));
  return generate(GraphRecipe{nodes, arguments.edges.value_or(edges),
                              arguments.destination_count.value_or(std::max(nodes / 6, 1)),
                              arguments.seed});
}

Problem draw(Arguments& arguments) {
  const int nodes = arguments.nodes.value_or(PowerRecipe{}.nodes);
  const double kappa = arguments.read.overrides.kappa.value_or(2);
  if (arguments.recipe == "power")
    return generate(PowerRecipe{nodes, arguments.destination_count, kappa, arguments.seed});
  if (arguments.recipe == "reliability") {
    return generate(ReliabilityRecipe{nodes, arguments.destination_count, arguments.alpha, kappa,
                                      !arguments.allow_infeasible, arguments.seed});
  }
  if (arguments.recipe == "streets") {
    return generate(StreetsRecipe{arguments.nodes.value_or(StreetsRecipe{}.nodes),
                                  arguments.destination_count, arguments.delay.slack,
                                  arguments.seed});
  }
  if (arguments.recipe == "graph") return graph_for(arguments);
  arguments.delay.seed = arguments.seed;
  return generate(arguments.delay, graph_for(arguments));
}

}  // namespace

int run_generate(Arguments& arguments) {
  arguments.file = arguments.graph.value_or("");
  check_outputs(arguments, {arguments.output});
  write_file(arguments.output, to_stp(draw(arguments)));
  return kExitOk;
}

}  // namespace treecast::cli
