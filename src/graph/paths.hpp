#pragma once

#include <optional>
#include <span>
#include <vector>

#include "graph/min_heap.hpp"
#include "graph/network.hpp"

namespace treecast {

template <class Length>
struct PathTree {
  std::vector<Length> distance;
  std::vector<int> parent;  ///< The arc into each node, or -1.

  /// The arcs to `node`, last first.
  std::vector<int> path_to(const Network& network, int node) const {
    std::vector<int> path;
    for (; parent[node] >= 0; node = network.arc(parent[node]).tail) path.push_back(parent[node]);
    return path;
  }
};

/// Dijkstra along the arcs that `leaving(node)` gives. One whose `length_of` is `unreached` is not
/// there.
template <class Leaving, class Length, class LengthOf>
PathTree<Length> shortest_paths_along(const Network& network, Leaving leaving, Length unreached,
                                      LengthOf length_of, int first) {
  PathTree<Length> tree{std::vector(network.node_count(), unreached),
                        std::vector(network.node_count(), -1)};
  MinHeap<Length> heap;
  heap.push(tree.distance[first] = Length{}, first);
  while (!heap.empty()) {
    const auto [distance, node] = heap.pop();
    if (tree.distance[node] < distance) continue;
    for (const int a : leaving(node)) {
      const int head = network.arc(a).head;
      const Length through = distance + length_of(a);
      if (!(through < tree.distance[head])) continue;
      tree.parent[head] = a;
      heap.push(tree.distance[head] = through, head);
    }
  }
  return tree;
}

/// Along all arcs, from `start` or else the source.
template <class Length, class LengthOf>
PathTree<Length> shortest_paths(const Network& network, Length unreached, LengthOf length_of,
                                std::optional<int> start = {}) {
  return shortest_paths_along(
      network, [&](int node) { return network.out(node); }, unreached, length_of,
      start.value_or(network.source()));
}

PathTree<Time> fastest_paths(const Network& network);
PathTree<Cost> cheapest_paths(const Network& network);

/// For each node, the latest arrival from which one of `targets` can still be reached in time
/// without making a destination on the way late; `kNoTime` if there is none.
std::vector<Time> latest_times(const Network& network, std::span<const int> targets);

/// When each node can be of use (the thesis's λ and μ, section 5.4).
struct Windows {
  std::vector<Time> earliest;
  std::vector<Time> latest;

  explicit Windows(const Network& network)
      : earliest(fastest_paths(network).distance),
        latest(latest_times(network, network.destinations())) {}

  bool admits(const Arc& arc) const {
    return earliest[arc.tail] <= latest[arc.tail] &&
           earliest[arc.tail] + arc.time <= latest[arc.head];
  }
};

/// Whether the fastest paths serve every destination, which is whether any tree does.
bool is_feasible(const Network& network, const std::vector<Time>& earliest);

}  // namespace treecast
