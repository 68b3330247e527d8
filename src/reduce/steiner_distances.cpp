#include "reduce/steiner_distances.hpp"

#include <algorithm>
#include <bit>

namespace treecast::reduce {

SteinerDistances::SteinerDistances(Graph& graph, int terminals, int close_nodes)
    : graph_(graph),
      close_count_(close_nodes),
      nearest_(graph, terminals, &Edge::length),
      tree_(graph, nearest_),
      known_(std::bit_ceil(std::min<size_t>(size_t{8} * graph.node_count(), 1U << 14U))),
      close_(graph.node_count(), IndexRange{}),
      hints_(graph.node_count()),
      reached_(graph.node_count()),
      place_(graph.node_count()) {}

/// A node that Dijkstra has only reached has a path too, so it is kept.
void SteinerDistances::find_close_nodes(int start) {
  const int first = size_of(close_nodes_);
  const int most = first + 3 * close_count_;
  reached_.clear();
  heap_.clear();
  const auto reach = [&](int node, Cost distance) {
    if (!reached_.contains(node)) {
      if (size_of(close_nodes_) > most) return;
      reached_.insert(node);
      place_[node] = size_of(close_nodes_);
      close_nodes_.push_back(node);
      close_distances_.push_back(kInfiniteCost);
    }
    Cost& known = close_distances_[place_[node]];
    if (distance < known) heap_.push(known = distance, node);
  };
  reach(start, 0);
  for (int settled = 0; settled < close_count_ && !heap_.empty();) {
    const auto [distance, node] = heap_.pop();
    if (distance > close_distances_[place_[node]]) continue;
    ++settled;
    const std::vector<int>& edges = graph_.incident(node);
    // A hub would otherwise be scanned in full for each of its neighbours.
    for (const int e : std::span(edges).first(std::min(size_of(edges), 3 * close_count_)))
      reach(graph_.edge(e).other(node), distance + graph_.edge(e).length);
  }
  close_[start] = {first, size_of(close_nodes_)};
  // Of two with the same bits, the one that was reached first.
  for (int k = std::min(close_[start].size() - 1, 255); k > 0; --k)
    hints_[start][close_nodes_[first + k] % kHints] = static_cast<std::uint8_t>(k);
}

Cost SteinerDistances::compute(int a, int b) {
  if (a == b) return 0;
  Cost least = kInfiniteCost;
  for (const auto& [from, to] : {std::pair(a, b), std::pair(b, a)}) {
    if (close_[from].size() == 0) find_close_nodes(from);
    const int place = close_[from].first + hints_[from][to % kHints];
    least = std::min(least, close_nodes_[place] == to ? close_distances_[place] : kInfiniteCost);
  }
  for (const NearestTerminals::Label& from : nearest_.of(a)) {
    for (const NearestTerminals::Label& to : nearest_.of(b)) {
      const Cost ends = std::max(from.distance, to.distance);
      if (ends >= least) break;
      least = std::min(least, std::max(ends, tree_.bottleneck(from.terminal, to.terminal)));
    }
  }
  return least;
}

}  // namespace treecast::reduce
