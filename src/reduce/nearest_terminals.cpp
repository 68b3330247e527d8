#include "reduce/nearest_terminals.hpp"

#include <algorithm>

#include "graph/min_heap.hpp"

namespace treecast::reduce {

NearestTerminals::NearestTerminals(Graph& graph, int depth)
    : depth_(depth),
      labels_(static_cast<size_t>(graph.node_count()) * depth),
      count_(graph.node_count(), 0) {
  MinHeap<Cost, std::pair<int, int>> heap;  // Node, terminal.
  // Keeps a node's labels sorted, with one for each terminal.
  const auto offer = [&](int node, Label label) {
    Label* const first = labels_.data() + static_cast<size_t>(node) * depth;
    Label* slot = std::ranges::find(first, first + count_[node], label.terminal, &Label::terminal);
    if (slot == first + depth) --slot;
    if (slot == first + count_[node]) {
      ++count_[node];
    } else if (slot->distance <= label.distance) {
      return;
    }
    for (; slot > first && (slot - 1)->distance > label.distance; --slot) *slot = *(slot - 1);
    *slot = label;
    heap.push(label.distance, {node, label.terminal});
  };
  for (int node = 0; node < graph.node_count(); ++node) {
    if (graph.is_terminal(node)) offer(node, {node, 0, -1});
  }
  while (!heap.empty()) {
    const auto [distance, item] = heap.pop();
    const auto [node, terminal] = item;
    const auto held = std::ranges::find(of(node), terminal, &Label::terminal);
    if (held == of(node).end() || held->distance < distance) continue;
    for (const int e : graph.incident(node)) {
      const int next = graph.edge(e).other(node);
      if (!graph.is_terminal(next)) offer(next, {terminal, distance + graph.edge(e).cost, e});
    }
  }
}

}  // namespace treecast::reduce
