#include <fmt/format.h>

#include <cmath>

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
  if (arguments.recipe == "mesh") {
    MeshRecipe& mesh = arguments.mesh;
    mesh.nodes = arguments.nodes.value_or(mesh.nodes);
    mesh.destinations = arguments.destination_count;
    mesh.seed = arguments.seed;
    return generate(mesh);
  }
  if (arguments.recipe == "graph") return graph_for(arguments);
  arguments.delay.seed = arguments.seed;
  return generate(arguments.delay, graph_for(arguments));
}

/// As a planner would have measured a drawn mesh, at 0 dBm.
std::string survey_of(const Problem& mesh) {
  std::vector<const char*> roles(mesh.nodes.size(), "relay");
  for (const int node : mesh.destinations) roles[node] = "destination";
  for (const int node : sources_of(mesh)) roles[node] = "gateway";
  std::string text = "id,x,y,role\n";
  for (size_t v = 0; v < roles.size(); ++v) {
    const Position place = mesh.nodes[v].position.value_or(Position{});
    text += fmt::format("{},{},{},{}\n", mesh.nodes[v].id, place.x, place.y, roles[v]);
  }
  text += "\nfrom,to,tx_power_dbm,rssi_dbm,pdr\n";
  for (const Link& link : mesh.links) {
    text += fmt::format("{},{},0,{:.0f},{}\n", mesh.nodes[link.from].id, mesh.nodes[link.to].id,
                        MeshRecipe::kSensitivity - 10 * std::log10(link.cost), link.reliability);
  }
  return text;
}

}  // namespace

int run_generate(Arguments& arguments) {
  arguments.file = arguments.graph.value_or("");
  check_outputs(arguments, {arguments.output});
  const Problem problem = draw(arguments);
  write_file(arguments.output, arguments.as_survey ? survey_of(problem) : to_stp(problem));
  return kExitOk;
}

}  // namespace treecast::cli
