// The bottleneck Steiner distance test (Duin and Volgenant).
//
// Take a walk between an edge's ends that avoids the edge, and cut it into pieces at the terminals.
// Removing the edge splits a tree in two, and some piece leads from one half to the other. So if no
// piece is longer than the edge, some optimal tree does without the edge. A walk whose pieces are
// all strictly shorter avoids it of itself. The walks used here go to one of each end's nearest
// terminals, and between those along Mehlhorn's spanning tree of the terminals.

#include <algorithm>

#include "reduce/nearest_terminals.hpp"
#include "reduce/tests.hpp"
#include "util/assert.hpp"

namespace treecast::reduce {
namespace {

/// Kruskal's forest, kept uncompressed: two nodes first share a root at their bottleneck.
class BottleneckForest {
 public:
  explicit BottleneckForest(int nodes)
      : parent_(indices(nodes)), size_(nodes, 1), joined_at_(nodes, kInfiniteCost) {}

  /// Lengths must come in rising order. False if the two were joined already.
  bool join(int a, int b, Cost length) {
    while (parent_[a] != a) a = parent_[a];
    while (parent_[b] != b) b = parent_[b];
    if (a == b) return false;
    if (size_[a] > size_[b]) std::swap(a, b);
    parent_[a] = b;
    size_[b] += size_[a];
    joined_at_[a] = length;
    return true;
  }

  Cost bottleneck(int a, int b) const {
    Cost longest = 0;
    while (a != b && longest < kInfiniteCost) {
      if (joined_at_[a] > joined_at_[b] ||
          (joined_at_[a] == joined_at_[b] && size_[a] > size_[b])) {
        std::swap(a, b);
      }
      longest = joined_at_[a];
      a = parent_[a];
    }
    return longest;
  }

 private:
  std::vector<int> parent_;
  std::vector<int> size_;
  std::vector<Cost> joined_at_;
};

}  // namespace

void apply_bottleneck_distance(Graph& graph, int terminals) {
  TREECAST_ASSERT(graph.is_plain(),
                  "a walk replaces an edge only if it is two-way and has no limit");
  const NearestTerminals nearest(graph, terminals);
  // A tie removes an edge only if no walk relies on it.
  std::vector<char> relied_on(graph.edge_count(), 0);
  for (int node = 0; node < graph.node_count(); ++node) {
    for (const NearestTerminals::Label& label : nearest.of(node)) {
      if (label.via >= 0) relied_on[label.via] = 1;
    }
  }
  std::vector<std::pair<Cost, int>> bridges;
  for (int e = 0; e < graph.edge_count(); ++e) {
    const Edge& edge = graph.edge(e);
    if (!edge.alive() || nearest.base(edge.end[0]) == nearest.base(edge.end[1])) continue;
    bridges.emplace_back(
        nearest.of(edge.end[0])[0].distance + edge.cost + nearest.of(edge.end[1])[0].distance, e);
  }
  std::ranges::sort(bridges);
  BottleneckForest forest(graph.node_count());
  for (const auto& [length, e] : bridges) {
    const auto [a, b] = graph.edge(e).end;
    if (forest.join(nearest.base(a), nearest.base(b), length)) relied_on[e] = 1;
  }

  const auto is_redundant = [&](int e) {
    const Edge& edge = graph.edge(e);
    const auto fits = [&](Cost piece) {
      return relied_on[e] ? piece < edge.cost : piece <= edge.cost;
    };
    for (const NearestTerminals::Label& from : nearest.of(edge.end[0])) {
      if (!fits(from.distance)) break;
      for (const NearestTerminals::Label& to : nearest.of(edge.end[1])) {
        if (!fits(to.distance)) break;
        if (fits(forest.bottleneck(from.terminal, to.terminal))) return true;
      }
    }
    return nearest.base(edge.end[0]) < 0;
  };
  for (int e = 0; e < graph.edge_count(); ++e) {
    if (graph.edge(e).alive() && is_redundant(e)) graph.remove(e);
  }
}

}  // namespace treecast::reduce
