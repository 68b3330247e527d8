// The bottleneck Steiner distance test (Duin and Volgenant).
//
// Take a walk between an edge's ends that avoids the edge, and cut it into pieces at the terminals.
// Removing the edge splits a tree in two, and some piece leads from one half to the other. So if no
// piece is longer than the edge, some optimal tree does without the edge. A walk whose pieces are
// all strictly shorter avoids it of itself. The walks used here go to one of each end's nearest
// terminals, and between those along Mehlhorn's spanning tree of the terminals.

#include <algorithm>

#include "reduce/terminal_tree.hpp"
#include "reduce/tests.hpp"
#include "util/assert.hpp"

namespace treecast::reduce {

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
  const TerminalTree tree(graph, nearest);
  for (const int e : tree.bridges()) relied_on[e] = 1;

  const auto is_redundant = [&](int e) {
    const Edge& edge = graph.edge(e);
    const auto fits = [&](Cost piece) {
      return relied_on[e] ? piece < edge.cost : piece <= edge.cost;
    };
    for (const NearestTerminals::Label& from : nearest.of(edge.end[0])) {
      if (!fits(from.distance)) break;
      for (const NearestTerminals::Label& to : nearest.of(edge.end[1])) {
        if (!fits(to.distance)) break;
        if (fits(tree.bottleneck(from.terminal, to.terminal))) return true;
      }
    }
    return nearest.base(edge.end[0]) < 0;
  };
  for (int e = 0; e < graph.edge_count(); ++e) {
    if (graph.edge(e).alive() && is_redundant(e)) graph.remove(e);
  }
}

}  // namespace treecast::reduce
