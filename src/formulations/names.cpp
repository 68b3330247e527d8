#include "formulations/names.hpp"

#include <algorithm>

namespace treecast::formulations {

namespace {

std::function<std::string(int)> legal_names(const Problem& problem) {
  constexpr size_t kLongestId = 24;
  const bool by_id = std::ranges::all_of(problem.nodes, [](const Node& one) {
    return one.id.size() <= kLongestId && std::ranges::all_of(one.id, [](char c) {
             return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
           });
  });
  return [&problem, by_id](int v) { return by_id ? problem.nodes[v].id : std::to_string(v + 1); };
}

}  // namespace

Speller::Speller(const Instance& instance, const ReducedNetwork& reduced)
    : instance_(instance),
      reduced_(reduced),
      network_(reduced.network),
      wording_(instance, legal_names(instance.problem()), '.'),
      is_parallel_(network_.arc_count(), 0) {
  std::vector<int> last_arc_to(network_.node_count(), -1);
  for (int v = 0; v < network_.node_count(); ++v) {
    for (const int a : network_.out(v)) {
      const int twin = std::exchange(last_arc_to[network_.arc(a).head], a);
      if (twin >= network_.out(v).first) is_parallel_[a] = is_parallel_[twin] = 1;
    }
  }
}

std::string Speller::arc(int a) const {
  const Arc& named = network_.arc(a);
  const bool is_whole = reduced_.original_nodes.empty();
  return wording_.arc(reduced_.original_node(named.tail), "_", reduced_.original_node(named.head)) +
         (is_parallel_[a]
              ? "_e" + std::to_string((is_whole ? instance_.link_of(named) : named.link) + 1)
              : "");
}

std::string Speller::operator()(const Name& name) const {
  std::string text = name.symbol;
  if (name.node >= 0) text += "_" + node(name.node);
  if (name.arc >= 0) text += "_" + arc(name.arc);
  if (name.serial >= 0) text += "_" + std::to_string(name.serial);
  return text;
}

}  // namespace treecast::formulations
