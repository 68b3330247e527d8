#include "graph/tree.hpp"

#include <algorithm>

namespace treecast {

std::vector<Cost> powers_of(const Network& network, const std::vector<int>& arcs) {
  std::vector<Cost> power(network.node_count(), -1);
  for (const int a : arcs) {
    const Arc& arc = network.arc(a);
    power[arc.tail] = std::max(power[arc.tail], arc.cost);
  }
  return power;
}

Cost cost_of(const Network& network, const std::vector<int>& arcs) {
  Cost sum = 0;
  if (network.wireless()) {
    for (const Cost power : powers_of(network, arcs)) sum += std::max(power, 0.0);
  } else {
    for (const int a : arcs) sum += network.arc(a).cost;
  }
  return sum + network.constant();
}

std::vector<int> arcs_to_destinations(const Network& network, const std::vector<int>& parent) {
  std::vector<int> arcs;
  std::vector<char> in_tree(network.node_count(), 0);
  in_tree[network.source()] = 1;
  for (int node : network.destinations()) {
    const int first = size_of(arcs);
    for (; !in_tree[node]; node = network.arc(parent[node]).tail) {
      in_tree[node] = 1;
      arcs.push_back(parent[node]);
    }
    std::reverse(arcs.begin() + first, arcs.end());
  }
  return arcs;
}

PathTree<Time> fastest_paths_within(const Network& network, const std::vector<int>& arcs) {
  if (network.wireless()) {
    const std::vector<Cost> power = powers_of(network, arcs);
    const auto opened = [&](int node) {
      IndexRange open{network.out(node).first, network.out(node).first};
      while (open.last < network.out(node).last && network.arc(open.last).cost <= power[node])
        ++open.last;
      return open;
    };
    return shortest_paths_along(
        network, opened, kNever, [&](int a) { return Time{network.arc(a).time}; },
        network.source());
  }
  const std::vector<char> bought = links_of(network, arcs);
  return shortest_paths(network, kNever, [&](int a) {
    return bought[network.arc(a).link] != 0 ? Time{network.arc(a).time} : kNever;
  });
}

std::optional<Tree> tree_within(const Network& network, const std::vector<int>& arcs) {
  const PathTree<Time> paths = fastest_paths_within(network, arcs);
  if (!is_feasible(network, paths.distance)) return std::nullopt;
  Tree tree{arcs_to_destinations(network, paths.parent)};
  tree.cost = cost_of(network, tree.arcs);
  return tree;
}

}  // namespace treecast
