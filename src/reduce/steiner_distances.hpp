// Upper bounds on the bottleneck Steiner distances of a plain graph: over the walks between two
// nodes, cut into pieces at the terminals, the least longest piece.
//
// The walks tried are a shortest path, if the nodes are close, and those that go to one of each
// node's nearest terminals and on along the terminals' spanning tree.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "graph/min_heap.hpp"
#include "reduce/terminal_tree.hpp"

namespace treecast::reduce {

/// A saving must be more than rounding could fake.
inline constexpr double kClearlyLess = 1 - 1e-11;

/// The graph may lose edges and have nodes replaced meanwhile. The walks are then still walks of
/// the graph as it was at the start.
class SteinerDistances {
 public:
  SteinerDistances(Graph& graph, int terminals, int close_nodes);

  Cost between(int a, int b) {
    const std::uint64_t key = (static_cast<std::uint64_t>(std::max(a, b)) << 32U) + std::min(a, b);
    Known& known = known_[(key * 0x9e3779b97f4a7c15ULL >> 40U) & (known_.size() - 1)];
    if (known.key != key) known = {key, compute(a, b)};
    return known.distance;
  }

 private:
  /// Key 0 is that of node 0 and itself.
  struct Known {
    std::uint64_t key = 0;
    Cost distance = 0;
  };

  static constexpr int kHints = 128;

  Cost compute(int a, int b);
  void find_close_nodes(int start);

  Graph& graph_;
  int close_count_;
  NearestTerminals nearest_;
  TerminalTree tree_;
  std::vector<Known> known_;  ///< The latest answers, by a hash of the pair.

  std::vector<IndexRange> close_;  ///< By node, in the next two; empty until it is needed.
  /// By node, and another's lowest bits: where that may be among its close nodes.
  std::vector<std::array<std::uint8_t, kHints>> hints_;
  std::vector<int> close_nodes_;
  std::vector<Cost> close_distances_;
  MarkSet reached_;
  std::vector<int> place_;  ///< Of a node that is reached, in `close_nodes_`.
  MinHeap<Cost> heap_;
};

}  // namespace treecast::reduce
