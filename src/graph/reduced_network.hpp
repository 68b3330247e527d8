#pragma once

#include <functional>
#include <vector>

#include "graph/network.hpp"

namespace treecast {

/// A network that a method works on, made from the instance's by reductions.
struct ReducedNetwork {
  Network network;
  Cost offset = 0;  ///< Of what the reductions have already bought.
  /// The instance's arcs for what is already bought, then for these arcs of this network.
  std::function<std::vector<int>(const std::vector<int>&)> lift;
  /// By node, the instance's; a merged node goes by one of its parts. Empty if they are the same.
  std::vector<int> original_nodes;

  int original_node(int node) const { return original_nodes.empty() ? node : original_nodes[node]; }
};

/// The network with only the arcs that are `kept`.
ReducedNetwork without_other_arcs(const Network& network, const std::vector<char>& kept);

inline ReducedNetwork unreduced(const Network& network) {
  return without_other_arcs(network, std::vector<char>(network.arc_count(), 1));
}

}  // namespace treecast
