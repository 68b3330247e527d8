#pragma once

#include <functional>
#include <optional>

#include "graph/tree.hpp"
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

/// run/parameters.hpp has the meanings.
struct TableEffort {
  int terminals;
  int close_nodes;
  int width;
  int narrow_width;
  int forests;
  /// On the tables that are not narrow. With none, it wants only a plan that joins everything.
  double work;
  double finishing_work;  ///< The same, for as long as it looks enough to fill them all.
};

/// Plain graphs: drops and contracts the edges that a dynamic program over clusters decides.
void apply_cluster_tables(Graph& graph, const TableEffort& effort, const Budget& budget);

/// A network's optimal tree; none if it takes too long to prove.
using BlockSolver = std::function<std::optional<Tree>(const Network&)>;

/// Plain graphs: buys an optimal tree in each block but the largest, and drops the rest of it.
void solve_blocks(Graph& graph, const BlockSolver& solve);

/// Under any limit: drops the blocks that lead to no terminal and the arcs that lead out of one
/// towards the source, and buys the bridges that are left.
void direct_blocks(Graph& graph);

}  // namespace treecast::reduce
