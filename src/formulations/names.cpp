#include "formulations/names.hpp"

#include <algorithm>

namespace treecast::formulations {

Speller::Speller(const Problem& problem, const ReducedNetwork& reduced)
    : network_(reduced.network), is_parallel_(network_.arc_count(), 0) {
  constexpr size_t kLongestId = 24;
  const bool by_id = std::ranges::all_of(problem.nodes, [](const Node& one) {
    return one.id.size() <= kLongestId && std::ranges::all_of(one.id, [](char c) {
             return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
           });
  });
  std::vector<int> last_arc_to(network_.node_count(), -1);
  for (int v = 0; v < network_.node_count(); ++v) {
    const int original = reduced.original_node(v);
    nodes_.push_back(by_id ? problem.nodes[original].id : std::to_string(original + 1));
    for (const int a : network_.out(v)) {
      const int twin = std::exchange(last_arc_to[network_.arc(a).head], a);
      if (twin >= network_.out(v).first) is_parallel_[a] = is_parallel_[twin] = 1;
    }
  }
}

std::string Speller::arc(int a) const {
  const Arc& named = network_.arc(a);
  return nodes_[named.tail] + "_" + nodes_[named.head] +
         (is_parallel_[a] ? "_e" + std::to_string(named.link + 1) : "");
}

std::string Speller::operator()(const Name& name) const {
  std::string text = name.symbol;
  if (name.node >= 0) text += "_" + nodes_[name.node];
  if (name.arc >= 0) text += "_" + arc(name.arc);
  if (name.serial >= 0) text += "_" + std::to_string(name.serial);
  return text;
}

}  // namespace treecast::formulations
