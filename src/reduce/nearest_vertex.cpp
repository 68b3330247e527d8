// The nearest vertex and short link tests, which are one argument for two cuts.
//
// Take a set around terminal t: t alone, or its Voronoi region. A tree leaves the set by some edge
// on its way from t to any other terminal. If a whole path from t to another terminal through the
// cheapest leaving edge costs no more than the second cheapest one, then a tree without the
// cheapest can swap its leaving edge for that path. So the cheapest can be contracted.

#include <algorithm>

#include "reduce/nearest_terminals.hpp"
#include "reduce/tests.hpp"
#include "util/assert.hpp"

namespace treecast::reduce {
namespace {

/// The two cheapest edges that leave a set, and the path through the cheapest.
struct Exits {
  int edge = -1;
  Cost cheapest = kInfiniteCost;
  Cost second = kInfiniteCost;
  Cost path = kInfiniteCost;

  void add(int e, Cost cost, Cost through) {
    second = std::min(second, std::max(cost, cheapest));
    if (cost > cheapest || (cost == cheapest && through >= path)) return;
    edge = e;
    cheapest = cost;
    path = through;
  }
  bool passes() const { return path < kInfiniteCost && path <= second; }
};

Cost distance_to_another(const NearestTerminals& nearest, int node, int terminal) {
  for (const NearestTerminals::Label& label : nearest.of(node)) {
    if (label.terminal != terminal) return label.distance;
  }
  return kInfiniteCost;
}

}  // namespace

void apply_nearest_vertex(Graph& graph) {
  TREECAST_ASSERT(graph.is_plain(),
                  "a path replaces an edge only if it is two-way and has no limit");
  const NearestTerminals nearest(graph, 2);
  std::vector<Exits> of_terminal(graph.node_count());
  std::vector<Exits> of_region(graph.node_count());
  std::vector<std::array<int, 2>> ends(graph.edge_count());
  for (int e = 0; e < graph.edge_count(); ++e) {
    const Edge& edge = graph.edge(e);
    if (!edge.alive()) continue;
    ends[e] = edge.end;
    for (const int inside : edge.end) {
      const int terminal = nearest.base(inside);
      const int outside = edge.other(inside);
      if (terminal < 0) continue;
      const Cost onward = edge.cost + distance_to_another(nearest, outside, terminal);
      if (inside == terminal) of_terminal[terminal].add(e, edge.cost, onward);
      if (nearest.base(outside) != terminal) {
        of_region[terminal].add(e, edge.cost, nearest.of(inside)[0].distance + onward);
      }
    }
  }

  // Contractions only shorten paths, so a verdict stands while its set is untouched.
  std::vector<char> node_touched(graph.node_count(), 0);
  std::vector<char> region_touched(graph.node_count(), 0);
  for (int terminal = 0; terminal < graph.node_count(); ++terminal) {
    int e = -1;
    if (!region_touched[terminal] && of_region[terminal].passes()) e = of_region[terminal].edge;
    if (!node_touched[terminal] && of_terminal[terminal].passes()) e = of_terminal[terminal].edge;
    if (e < 0 || !graph.edge(e).alive()) continue;
    for (const int node : ends[e]) node_touched[node] = region_touched[nearest.base(node)] = 1;
    graph.contract(e);
  }
}

}  // namespace treecast::reduce
