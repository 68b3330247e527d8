// The two tests that extension.hpp decides.
//
// An edge goes if no optimal tree has it. A node that is no terminal goes if no optimal tree has
// three or more of its edges: a tree then at most passes through it, so an edge for each pair of
// its neighbours does the same. The pairs that no optimal tree has get none.

#include <bit>

#include "reduce/tests.hpp"

namespace treecast::reduce {
namespace {

using EdgePairs = std::vector<std::array<int, 2>>;

/// None if a tree may branch at the node, or if the graph would gain edges.
std::optional<EdgePairs> replacement_for(int node, const std::vector<int>& edges,
                                         Extension& extension) {
  const int degree = size_of(edges);
  std::vector<int> star;
  for (unsigned set = 0; set < 1U << degree; ++set) {
    if (std::popcount(set) < 3) continue;
    star.clear();
    for (unsigned rest = set; rest != 0; rest &= rest - 1)
      star.push_back(edges[std::countr_zero(rest)]);
    if (!extension.rules_out_star(node, star)) return std::nullopt;
  }
  EdgePairs pairs;
  for (int first = 0; first < degree; ++first) {
    for (int second = 0; second < first; ++second) {
      const std::array pair{edges[first], edges[second]};
      if (!extension.rules_out_star(node, pair)) pairs.push_back(pair);
    }
  }
  return size_of(pairs) <= degree ? std::optional(pairs) : std::nullopt;
}

/// Of the edge that replaces a pair, which leads from the first's far end to the second's.
std::array<Cost, 2> through(const Graph& graph, const ReducedCosts& reduced, int node,
                            const std::array<int, 2>& pair) {
  const auto in_and_out = [&](int in, int out) {
    return reduced.of_edge[in][graph.edge(in).entering(node)] +
           reduced.of_edge[out][graph.edge(out).leaving(node)];
  };
  return {in_and_out(pair[0], pair[1]), in_and_out(pair[1], pair[0])};
}

}  // namespace

void apply_extended_tests(Graph& graph, Extension& extension, const Budget& budget) {
  for (int e = 0; e < graph.edge_count(); ++e) {
    if (e % 64 == 0 && budget.exhausted()) return;
    if (graph.edge(e).alive() && extension.rules_out_edge(e)) graph.remove(e);
  }
}

void apply_node_replacement(Graph& graph, Extension& extension, ReducedCosts* reduced,
                            int most_degree, const Budget& budget) {
  for (int node = 0; node < graph.node_count(); ++node) {
    if (node % 64 == 0 && budget.exhausted()) return;
    const int degree = size_of(graph.incident(node));
    if (graph.is_terminal(node) || degree == 0 || degree > most_degree) continue;
    const std::optional<EdgePairs> pairs = replacement_for(node, graph.incident(node), extension);
    if (!pairs) continue;
    if (reduced != nullptr) {
      for (const std::array<int, 2>& pair : *pairs)
        reduced->of_edge.push_back(through(graph, *reduced, node, pair));
    }
    graph.replace(node, *pairs);
  }
}

}  // namespace treecast::reduce
