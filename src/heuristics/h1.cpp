#include "heuristics/h1.hpp"

#include "graph/lagrangian_path.hpp"
#include "util/parallel.hpp"
#include "util/random.hpp"

namespace treecast::heuristics {
namespace {

std::optional<Tree> h1_with(const Network& network, std::vector<Cost> costs, const Budget& budget) {
  std::vector<int> path;
  Cost dearest = -1;
  for (const int destination : network.destinations()) {
    if (budget.exhausted()) return std::nullopt;
    std::vector<int> candidate = lagrangian_path(network, costs, {destination});
    Cost cost = 0;
    for (const int a : candidate) cost += costs[a];
    if (cost <= dearest) continue;
    dearest = cost;
    path = std::move(candidate);
  }

  std::vector<int> taken;
  std::vector<int> missing = network.destinations();
  while (!path.empty() && !budget.exhausted()) {
    for (const int a : path) costs[a] = 0;
    taken.insert(taken.end(), path.begin(), path.end());
    std::erase(missing, network.arc(path.front()).head);
    if (missing.empty()) break;
    path = lagrangian_path(network, costs, missing);
  }
  return tree_within(network, taken);
}

std::vector<Cost> costs_of(const Network& network) {
  std::vector<Cost> costs;
  costs.reserve(network.arc_count());
  for (const Arc& arc : network.arcs()) costs.push_back(arc.cost);
  return costs;
}

}  // namespace

std::optional<Tree> h1(const Network& network, const Budget& budget) {
  return h1_with(network, costs_of(network), budget);
}

std::optional<Tree> h1_perturbed(const Network& network, int repeats, std::uint64_t seed,
                                 int threads, const Budget& budget) {
  std::vector<std::optional<Tree>> trees(repeats + 1);
  parallel_for(repeats + 1, threads, [&](int repeat, int /*worker*/) {
    if (budget.exhausted()) return;
    std::vector<Cost> costs = costs_of(network);
    Random random(mix(seed) + repeat);
    if (repeat > 0) {
      for (Cost& cost : costs) cost *= random.uniform(0.5, 1.5);
    }
    trees[repeat] = h1_with(network, std::move(costs), budget);
  });
  std::optional<Tree> best;
  for (std::optional<Tree>& tree : trees) {
    if (tree && (!best || tree->cost < best->cost)) best = std::move(tree);
  }
  return best;
}

}  // namespace treecast::heuristics
