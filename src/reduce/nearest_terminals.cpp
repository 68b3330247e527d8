#include "reduce/nearest_terminals.hpp"

#include <algorithm>

#include "graph/rising_queue.hpp"

namespace treecast::reduce {

NearestTerminals::NearestTerminals(Graph& graph, int depth, Cost Edge::*measure)
    : measure_(measure),
      depth_(depth),
      labels_(static_cast<size_t>(graph.node_count()) * depth),
      count_(graph.node_count(), 0) {
  Cost shortest = kInfiniteCost;
  for (int e = 0; e < graph.edge_count(); ++e) {
    if (graph.edge(e).cost > 0) shortest = std::min(shortest, graph.edge(e).cost);
  }
  RisingQueue<std::pair<int, int>> queue(shortest);  // Node, terminal.
  // Keeps a node's labels sorted, with one for each terminal.
  const auto offer = [&](int node, Label label) {
    Label* const first = labels_.data() + static_cast<size_t>(node) * depth;
    if (count_[node] == depth && first[depth - 1].distance <= label.distance) return;
    Label* slot = std::ranges::find(first, first + count_[node], label.terminal, &Label::terminal);
    if (slot == first + depth) --slot;
    if (slot == first + count_[node]) {
      ++count_[node];
    } else if (slot->distance <= label.distance) {
      return;
    }
    for (; slot > first && (slot - 1)->distance > label.distance; --slot) *slot = *(slot - 1);
    *slot = label;
    queue.push(label.distance, {node, label.terminal});
  };
  for (int node = 0; node < graph.node_count(); ++node) {
    if (graph.is_terminal(node)) offer(node, {0, node, -1});
  }
  while (!queue.empty()) {
    const auto [distance, item] = queue.pop();
    const auto [node, terminal] = item;
    const auto held = std::ranges::find(of(node), terminal, &Label::terminal);
    if (held == of(node).end() || held->distance < distance) continue;
    for (const int e : graph.incident(node)) {
      const int next = graph.edge(e).other(node);
      if (!graph.is_terminal(next)) offer(next, {distance + graph.edge(e).*measure, terminal, e});
    }
  }
}

}  // namespace treecast::reduce
