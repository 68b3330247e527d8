#include "reduce/terminal_tree.hpp"

#include <algorithm>

namespace treecast::reduce {

TerminalTree::TerminalTree(const Graph& graph, const NearestTerminals& nearest)
    : parent_(indices(graph.node_count())),
      size_(graph.node_count(), 1),
      joined_at_(graph.node_count(), kInfiniteCost) {
  std::vector<std::pair<Cost, int>> paths;
  for (int e = 0; e < graph.edge_count(); ++e) {
    const Edge& edge = graph.edge(e);
    if (!edge.alive() || nearest.base(edge.end[0]) == nearest.base(edge.end[1])) continue;
    paths.emplace_back(
        nearest.of(edge.end[0])[0].distance + edge.cost + nearest.of(edge.end[1])[0].distance, e);
  }
  std::ranges::sort(paths);
  for (const auto& [length, e] : paths) {
    const auto [a, b] = graph.edge(e).end;
    if (join(nearest.base(a), nearest.base(b), length)) bridges_.push_back(e);
  }
}

/// Lengths must come in rising order. False if the two were joined already.
bool TerminalTree::join(int a, int b, Cost length) {
  while (parent_[a] != a) a = parent_[a];
  while (parent_[b] != b) b = parent_[b];
  if (a == b) return false;
  if (size_[a] > size_[b]) std::swap(a, b);
  parent_[a] = b;
  size_[b] += size_[a];
  joined_at_[a] = length;
  return true;
}

}  // namespace treecast::reduce
