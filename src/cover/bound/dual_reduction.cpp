// Hands a model's eliminations and reduced costs back to the graph that it is a snapshot of.

#include "cover/bound/elimination.hpp"
#include "cover/bound/presolve.hpp"

namespace treecast::cover {
namespace {

/// A plain graph's model has one copy for each node, and one column for each arc.
reduce::ReducedCosts on_graph(const reduce::Graph& graph, const reduce::Snapshot& snapshot,
                              const Expansion& expansion, ByColumn<Cost> reduced, Cost room) {
  reduce::ReducedCosts result{
      std::vector(graph.edge_count(), std::array{kInfiniteCost, kInfiniteCost}),
      std::vector(graph.node_count(), kInfiniteCost),
      std::vector(graph.node_count(), kInfiniteCost), room};
  for (const ColumnId j : expansion.columns()) {
    // The bound has counted a negative one in full already.
    reduced[j] = expansion.is_alive(j) ? std::max(reduced[j], 0.0) : kInfiniteCost;
    const Arc& arc = snapshot.network.arc(expansion.column(j).arcs.first);
    const int e = snapshot.graph_edge[arc.link];
    result.of_edge[e][graph.edge(e).leaving(snapshot.graph_node[arc.tail])] = reduced[j];
  }
  const ByCopy<Cost> from_root = distances_from_source(expansion, reduced, room);
  const ByCopy<Cost> to_terminal = distances_to_destination(expansion, reduced, room);
  for (const CopyId c : expansion.copies()) {
    const int node = snapshot.graph_node[expansion.copy(c).node];
    result.from_root[node] = from_root[c];
    result.to_terminal[node] = to_terminal[c];
  }
  return result;
}

}  // namespace

void reduce_by_dual(Run& run, reduce::Reducer& reducer, const reduce::Snapshot& snapshot,
                    const CoverModel& model, std::optional<Dual> dual) {
  if (!run.config().switches.elimination) return reducer.extend(std::nullopt);
  reducer.keep_only(snapshot, model.living_arcs());
  const Switches& on = run.config().switches;
  if (!dual || !reducer.graph().is_plain() || !(on.extended_tests || on.node_replacement)) return;
  reducer.extend(on_graph(reducer.graph(), snapshot, model.expansion(), std::move(dual->reduced),
                          run.incumbent().cutoff() - dual->bound));
}

}  // namespace treecast::cover
