#include "graph/paths.hpp"

#include <algorithm>

namespace treecast {

PathTree<Time> fastest_paths(const Network& network) {
  return shortest_paths(network, kNever, [&](int a) { return network.arc(a).time; });
}

PathTree<Cost> cheapest_paths(const Network& network) {
  return shortest_paths(network, kInfiniteCost, [&](int a) { return network.arc(a).cost; });
}

std::vector<Time> latest_times(const Network& network, std::span<const int> targets) {
  std::vector<Time> latest(network.node_count(), kNoTime);
  MinHeap<Time> heap;
  for (const int target : targets) heap.push(-(latest[target] = network.deadline(target)), target);
  while (!heap.empty()) {
    const auto [key, node] = heap.pop();
    if (-key < latest[node]) continue;
    for (const int a : network.in(node)) {
      const int tail = network.arc(a).tail;
      Time time = latest[node] - network.arc(a).time;
      if (network.is_destination(tail)) time = std::min(time, network.deadline(tail));
      if (time >= 0 && time > latest[tail]) heap.push(-(latest[tail] = time), tail);
    }
  }
  return latest;
}

bool is_feasible(const Network& network, const std::vector<Time>& earliest) {
  return std::ranges::all_of(network.destinations(),
                             [&](int node) { return earliest[node] <= network.deadline(node); });
}

}  // namespace treecast
