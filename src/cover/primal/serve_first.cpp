#include "cover/primal/serve_first.hpp"

#include <algorithm>

#include "graph/paths.hpp"
#include "run/outcome.hpp"

namespace treecast::cover {
namespace {

std::vector<int> servable_prizes(const Instance& instance) {
  const Network& network = instance.network();
  const std::vector<Time> earliest = fastest_paths(network).distance;
  std::vector<int> nodes;
  for (const int node : network.destinations()) {
    const Helper* helper = instance.helper(node);
    if (helper != nullptr && helper->kind == Helper::Kind::prize &&
        earliest[helper->node] <= network.deadline(node))
      nodes.push_back(helper->node);
  }
  return nodes;
}

/// By node: whether the best part of the tree has it. `serving` has `whole`'s nodes, and more
/// destinations.
std::vector<char> worthwhile_part(const Instance& whole, const Instance& serving,
                                  const Tree& tree) {
  const Network& network = serving.network();
  const Problem& problem = whole.problem();
  std::vector<std::vector<int>> children(network.node_count());
  for (const int a : tree.arcs) {
    if (serving.is_users(network.arc(a))) children[network.arc(a).tail].push_back(a);
  }
  // What the best part below each node earns; a required node is worth any branch.
  std::vector<Cost> gain(problem.nodes.size(), 0);
  const auto earned = [&](int a) {
    const Arc& arc = network.arc(a);
    return gain[arc.head] - (network.wireless() ? 0 : serving.own_cost(arc));
  };
  const auto settle = [&](int node) {
    std::vector<int>& below = children[node];
    std::erase_if(below, [&](int a) { return earned(a) <= 0; });
    std::ranges::sort(below);  // The cheapest first.
    Cost sum = 0;
    Cost best = 0;
    size_t kept = 0;
    for (size_t k = 0; k < below.size(); ++k) {
      sum += earned(below[k]);
      const Cost net = sum - (network.wireless() ? serving.own_cost(network.arc(below[k])) : 0);
      if (net >= best) std::tie(best, kept) = std::pair(net, k + 1);
    }
    below.resize(kept);
    const Node& own = problem.nodes[node];
    gain[node] =
        best - own.cost + (whole.role(node) == Role::destination ? 2 * tree.cost : own.prize);
  };
  std::vector<int> order = sources_of(problem);
  for (const int a : tree.arcs) {
    const int head = network.arc(a).head;
    if (serving.is_users(network.arc(a)) && whole.role(head) != Role::source) order.push_back(head);
  }
  std::for_each(order.rbegin(), order.rend(), settle);
  std::vector<char> is_kept(problem.nodes.size(), 0);
  for (const int node : order) {
    if (!is_kept[node] && whole.role(node) != Role::source) continue;
    for (const int a : children[node]) is_kept[network.arc(a).head] = 1;
  }
  return is_kept;
}

}  // namespace

void serve_first_then_prune(Run& run, ExactMethod heuristic) {
  constexpr int kMostRounds = 3;
  const Instance& whole = run.reporter().instance();
  std::vector<int> wanted = servable_prizes(whole);
  for (int round = 0; round < kMostRounds && !wanted.empty() && !run.is_over(); ++round) {
    Problem problem = whole.problem();
    problem.destinations.insert(problem.destinations.end(), wanted.begin(), wanted.end());
    const Instance serving(problem);
    // Its times may be rounded otherwise.
    if (!is_feasible(serving.network(), fastest_paths(serving.network()).distance)) return;
    const Budget budget = run.budget().inner();
    Run inner(serving.network(), run.config(), budget, Reporter(serving, nullptr, budget));
    heuristic(inner);
    const std::optional<Tree>& tree = inner.incumbent().tree();
    if (!tree) return;
    Result result;
    serving.describe(*tree, result);
    if (run.offer(whole.arcs_of(result))) report_progress(run, Progress::Cause::solution);
    const std::vector<char> is_kept = worthwhile_part(whole, serving, *tree);
    if (std::erase_if(wanted, [&](int node) { return !is_kept[node]; }) == 0) return;
  }
}

}  // namespace treecast::cover
