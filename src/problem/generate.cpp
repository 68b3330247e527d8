// Only integer draws and exactly rounded arithmetic are used, or results rounded to far fewer
// digits, so a seed gives the same instance on every platform.

#include "treecast/generate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "graph/paths.hpp"
#include "problem/geometry.hpp"
#include "problem/size_limits.hpp"
#include "treecast/error.hpp"
#include "util/random.hpp"

namespace treecast {
namespace {

/// Probabilities are whole multiples of 1 / kProbabilityScale.
constexpr double kProbabilityScale = 10000;
constexpr int kLeastProbability = 8500;
constexpr int kMostProbability = 9500;

Problem with_terminals(int nodes, int destinations, Random& random) {
  if (nodes < 2 || nodes > kMostNodes) {
    throw InputError(fmt::format("the number of nodes must be from 2 to {}", kMostNodes));
  }
  if (destinations < 1 || destinations >= nodes) {
    throw InputError(fmt::format("the number of destinations must be from 1 to {}", nodes - 1));
  }
  Problem problem;
  for (int v = 0; v < nodes; ++v) problem.nodes.push_back({std::to_string(v + 1)});
  // Nodes are alike, so the first is as random a source as any.
  problem.destinations = indices(nodes);
  problem.destinations.erase(problem.destinations.begin());
  random.shuffle(problem.destinations);
  problem.destinations.resize(destinations);
  std::ranges::sort(problem.destinations);
  return problem;
}

Problem layout(int nodes, std::optional<int> destinations, int side, double kappa, Random& random) {
  Problem problem = with_terminals(nodes, destinations.value_or(std::max(nodes, 1) - 1), random);
  problem.wireless = true;
  problem.kappa = kappa;
  for (Node& node : problem.nodes) {
    node.position = {static_cast<double>(random.below(side)),
                     static_cast<double>(random.below(side))};
  }
  return problem;
}

/// Drops the binary noise of a product of decimals, so that files show the decimal.
double tidy(double value) { return std::stod(fmt::format("{:.12g}", value)); }

/// Infinite if some destination cannot be reached.
double least_feasible_delay(const Problem& graph) {
  std::vector<Arc> arcs;
  for (const Link& link : graph.links) {
    if (!in_range(graph, link.from, link.to)) continue;
    arcs.push_back({link.from, link.to, graph.nodes[link.from].delay + link.delay});
    if (!link.directed)
      arcs.push_back({link.to, link.from, graph.nodes[link.to].delay + link.delay});
  }
  for (const int other : graph.other_sources) arcs.push_back({graph.source, other});
  const Network by_delay(std::move(arcs), graph.source, std::vector(graph.nodes.size(), kNoTime),
                         false);
  const std::vector<double> delay = cheapest_paths(by_delay).distance;
  double least = 0;
  for (const int node : graph.destinations) least = std::max(least, delay[node]);
  return least;
}

void bound_delay(Problem& graph, double slack) {
  if (!(slack >= 0)) throw InputError("the slack must be at least 0");
  const double least = least_feasible_delay(graph);
  if (least == kInfiniteCost) throw InputError("the graph does not connect its terminals");
  graph.max_delay = tidy(least * (1 + slack));
}

/// A random spanning tree's, and enough others to make four fifths of the grid's.
std::vector<Link> streets_of_grid(int nodes, int width, Random& random) {
  std::vector<Link> streets;
  for (int v = 0; v < nodes; ++v) {
    if ((v + 1) % width != 0 && v + 1 < nodes) streets.push_back({v, v + 1});
    if (v + width < nodes) streets.push_back({v, v + width});
  }
  random.shuffle(streets);
  std::vector<int> part = indices(nodes);
  const auto part_of = [&](int v) {
    while (part[v] != v) v = part[v] = part[part[v]];
    return v;
  };
  int spare = size_of(streets) / 5 * 4 - (nodes - 1);
  std::vector<Link> kept;
  for (const Link& street : streets) {
    const int from = part_of(street.from);
    const int to = part_of(street.to);
    if (from != to || spare-- > 0) kept.push_back(street);
    part[from] = to;
  }
  std::ranges::sort(kept, {}, [](const Link& street) { return std::pair(street.from, street.to); });
  return kept;
}

double milliwatts(double dbm) { return tidy(std::pow(10, dbm / 10)); }

/// Whole decibels and thousandths, as radios report them.
std::vector<Link> measured_links(const Problem& mesh, Random& random) {
  std::vector<Link> links;
  for (int a = 0; a < size_of(mesh.nodes); ++a) {
    for (int b = 0; b < a; ++b) {
      const double squared = std::max(squared_distance(mesh, a, b), 1.0);
      int loss = 40 + static_cast<int>(std::lround(15 * std::log10(squared)));
      for (int k = 0; k < 4; ++k) loss += random.between(-3, 3);
      for (const auto& [from, to] : {std::pair(a, b), std::pair(b, a)}) {
        const int margin =
            -loss + random.between(-1, 1) - static_cast<int>(MeshRecipe::kSensitivity);
        const int lost = random.between(0, 10 + 600 / (std::max(margin, 0) + 3));
        if (margin >= 0)
          links.push_back({from, to, milliwatts(-margin), 0, true, (1000 - lost) / 1000.0});
      }
    }
  }
  std::ranges::sort(links, {}, [](const Link& link) { return std::pair(link.from, link.to); });
  return links;
}

bool meets_reliability(const Problem& mesh, double alpha) {
  std::vector<Arc> arcs;
  for (const Link& link : mesh.links)
    arcs.push_back({link.from, link.to, -std::log(link.reliability)});
  for (const int other : mesh.other_sources) arcs.push_back({mesh.source, other});
  const Network by_loss(std::move(arcs), mesh.source, std::vector(mesh.nodes.size(), kNoTime),
                        false);
  const std::vector<double> loss = cheapest_paths(by_loss).distance;
  return std::ranges::all_of(mesh.destinations,
                             [&](int node) { return loss[node] <= -std::log(alpha); });
}

}  // namespace

Problem generate(const MeshRecipe& recipe) {
  constexpr int kMostDraws = 100;
  constexpr int kMostRadios = 2000;
  if (recipe.gateways < 1 || recipe.gateways >= recipe.nodes || recipe.nodes > kMostRadios)
    throw InputError(
        fmt::format("a mesh has a gateway, more nodes than gateways, and at most {}", kMostRadios));
  Random random(recipe.seed);
  const int others = recipe.nodes - recipe.gateways;
  Problem mesh = with_terminals(others + 1, recipe.destinations.value_or(others), random);
  mesh.nodes.resize(recipe.nodes);
  for (int v = 0; v < recipe.nodes; ++v) {
    mesh.nodes[v].id = v < recipe.gateways ? fmt::format("gw{}", v + 1)
                                           : fmt::format("n{}", v + 1 - recipe.gateways);
    if (v > 0 && v < recipe.gateways) mesh.other_sources.push_back(v);
  }
  for (int& node : mesh.destinations) node += recipe.gateways - 1;
  mesh.name = fmt::format("mesh-n{}-g{}-a{:g}-{}", recipe.nodes, recipe.gateways,
                          100 * recipe.alpha, recipe.seed);
  mesh.wireless = true;
  mesh.min_reliability = recipe.alpha;
  mesh.power_unit = "dBm";
  for (const int dbm : {-25, -15, -10, -7, -5, -3, -1, 0})
    mesh.power_levels.push_back(milliwatts(dbm));
  const auto side = static_cast<int>(20 * std::sqrt(recipe.nodes));
  for (int draw = 0; draw < kMostDraws; ++draw) {
    for (Node& node : mesh.nodes)
      node.position = {static_cast<double>(random.below(side)),
                       static_cast<double>(random.below(side))};
    mesh.links = measured_links(mesh, random);
    validate(mesh);
    if (meets_reliability(mesh, recipe.alpha)) return mesh;
  }
  throw InputError(
      fmt::format("none of {} draws can reach a reliability of {}", kMostDraws, recipe.alpha));
}

Problem generate(const StreetsRecipe& recipe) {
  Random random(recipe.seed);
  Problem problem = with_terminals(
      recipe.nodes, recipe.destinations.value_or(std::max(recipe.nodes / 15, 1)), random);
  const auto width = static_cast<int>(std::sqrt(recipe.nodes));
  problem.source = recipe.nodes / width / 2 * width + width / 2;
  std::ranges::replace(problem.destinations, problem.source, 0);
  std::ranges::sort(problem.destinations);
  problem.links = streets_of_grid(recipe.nodes, width, random);
  for (Link& street : problem.links) {
    street.delay = random.between(400, 1600);
    street.cost = std::floor(street.delay * random.pick(std::vector{1.0, 1.0, 1.5, 2.5}));
  }
  bound_delay(problem, recipe.slack);
  problem.name = fmt::format("streets-n{}-m{}-s{:g}-{}", recipe.nodes, problem.destinations.size(),
                             100 * recipe.slack, recipe.seed);
  validate(problem);
  return problem;
}

Problem generate(const PowerRecipe& recipe) {
  Random random(recipe.seed);
  Problem problem = layout(recipe.nodes, recipe.destinations, 10000, recipe.kappa, random);
  problem.name =
      fmt::format("mpm-n{}-m{}-{}", recipe.nodes, problem.destinations.size(), recipe.seed);
  validate(problem);
  return problem;
}

Problem generate(const ReliabilityRecipe& recipe) {
  Random random(recipe.seed);
  Problem problem = layout(recipe.nodes, recipe.destinations, 5000, recipe.kappa, random);
  problem.name = fmt::format("pmeb-n{}-a{:g}-{}", recipe.nodes, 100 * recipe.alpha, recipe.seed);
  problem.min_reliability = recipe.alpha;
  validate(problem);
  for (Node& node : problem.nodes) {
    node.reliability = random.between(kLeastProbability, kMostProbability) / kProbabilityScale;
  }
  if (!recipe.feasible) return problem;
  double weakest = 1;
  for (const int v : problem.destinations)
    weakest = std::min(weakest, problem.nodes[v].reliability);
  if (kMostProbability / kProbabilityScale * weakest < recipe.alpha) {
    throw InputError(fmt::format(
        "no source can reach alpha = {} in this draw: a destination works with probability {}",
        recipe.alpha, weakest));
  }
  double& source = problem.nodes[problem.source].reliability;
  while (source * weakest < recipe.alpha) {
    source = random.between(kLeastProbability, kMostProbability) / kProbabilityScale;
  }
  return problem;
}

Problem generate(const GraphRecipe& recipe) {
  Random random(recipe.seed);
  Problem problem = with_terminals(recipe.nodes, recipe.destinations, random);
  const std::int64_t most = std::min<std::int64_t>(
      static_cast<std::int64_t>(recipe.nodes) * (recipe.nodes - 1) / 2, kMostLinks);
  if (recipe.edges < recipe.nodes - 1 || recipe.edges > most) {
    throw InputError(
        fmt::format("the number of edges must be from {} to {}", recipe.nodes - 1, most));
  }
  problem.name = fmt::format("graph-n{}-e{}-m{}-{}", recipe.nodes, recipe.edges,
                             recipe.destinations, recipe.seed);
  std::set<std::pair<int, int>> joined;
  const auto join = [&](int a, int b) {
    if (a == b || !joined.insert(std::minmax(a, b)).second) return;
    problem.links.push_back({a, b, static_cast<double>(random.between(1, 10))});
  };
  std::vector<int> order = indices(recipe.nodes);
  random.shuffle(order);
  for (int k = 1; k < recipe.nodes; ++k) join(order[random.below(k)], order[k]);
  while (size_of(problem.links) < recipe.edges) {
    const int from = random.below(recipe.nodes);
    join(from, random.below(recipe.nodes));
  }
  return problem;
}

Problem generate(const DelayRecipe& recipe, Problem graph) {
  if (graph.links.empty()) throw InputError("the delay recipe needs a graph with links");
  if (graph.leaf_destinations || !graph.power_levels.empty() ||
      !optional_destinations(graph).empty())
    throw InputError("the delay recipe takes no prizes, leaf destinations or power levels");
  Random random(mix(recipe.seed) + 1);  // Not the stream that drew the graph.
  graph.min_reliability.reset();
  graph.max_hops.reset();
  graph.max_delay = 0;
  validate(graph);
  for (Node& node : graph.nodes) node.deadline.reset();
  for (Link& link : graph.links) {
    link.delay = recipe.correlated ? tidy(link.cost * random.between(800, 1200) / 1000)
                                   : random.between(1, 100);
  }
  bound_delay(graph, recipe.slack);
  graph.name += fmt::format("{}{}-{:g}", graph.name.empty() ? "" : "-",
                            recipe.correlated ? "cor" : "ran", 100 * recipe.slack);
  validate(graph);
  return graph;
}

}  // namespace treecast
