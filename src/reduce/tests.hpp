#pragma once

#include "reduce/extension.hpp"
#include "reduce/graph.hpp"
#include "util/budget.hpp"

/// Reduction tests for wired networks. Each keeps at least one optimal tree.
namespace treecast::reduce {

/// Propositions 1.5.1, 5.6.1 and 5.6.4, until none applies. See degree_tests.cpp.
void apply_degree_tests(Graph& graph);

/// Propositions 5.6.2, 5.6.3 and 5.6.5: drops each arc that cannot be on a timely path from the
/// source to a destination, and with them the nodes whose time window is empty.
void apply_time_windows(Graph& graph);

/// Drops each arc that another path matches or beats in both cost and time.
void apply_path_dominance(Graph& graph, int scans_per_node, const Budget& budget);

/// Plain graphs: drops each edge no shorter than a bottleneck Steiner distance between its ends.
/// The walks go through one of each end's nearest `terminals`.
void apply_bottleneck_distance(Graph& graph, int terminals);

/// Plain graphs: contracts edges by the nearest vertex and short link tests.
void apply_nearest_vertex(Graph& graph);

/// Plain graphs: drops each edge that the extension rules out.
void apply_extended_tests(Graph& graph, Extension& extension, const Budget& budget);

/// Plain graphs: replaces each node at which the extension rules out a fork. `reduced` are its
/// reduced costs, or null, and get those of the new edges.
void apply_node_replacement(Graph& graph, Extension& extension, ReducedCosts* reduced,
                            int most_degree, const Budget& budget);

}  // namespace treecast::reduce
