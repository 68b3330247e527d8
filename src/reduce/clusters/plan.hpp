// An order in which to join a plain graph's edges into ever larger clusters, so that their
// boundaries stay small. A cluster's *boundary* is those of its nodes that have edges outside it.
//
// It takes the nodes in turn, and joins all clusters at one. The next is the node that puts the
// fewest new pairs of nodes on one boundary, as in the ordering of a sparse factorisation.
#pragma once

#include <array>
#include <vector>

#include "reduce/graph.hpp"

namespace treecast::reduce {

/// What a node adds to a boundary's weight. Every tree has a terminal, so that has fewer states.
inline double weight_of(const Graph& graph, int node) { return graph.is_terminal(node) ? 0.7 : 1; }

struct Cluster {
  std::vector<int> boundary;         ///< Sorted.
  int edge = -1;                     ///< If it is just one.
  std::array<int, 2> parts{-1, -1};  ///< Otherwise the two earlier clusters that it joins.
};

struct ClusterPlan {
  std::vector<Cluster> clusters;
  /// Whether it joins all that is connected.
  bool is_complete = false;
};

/// No boundary has more than `width` nodes. One terminal stays on the boundaries to the end, so
/// every part of a tree within a cluster reaches its boundary.
ClusterPlan plan_clusters(Graph& graph, int width);

}  // namespace treecast::reduce
