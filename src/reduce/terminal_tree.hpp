// Mehlhorn's spanning tree of the terminals: each edge between two Voronoi regions stands for a
// path between their terminals, and Kruskal's algorithm chooses among those.
#pragma once

#include <algorithm>
#include <bit>
#include <vector>

#include "reduce/nearest_terminals.hpp"

namespace treecast::reduce {

class TerminalTree {
 public:
  TerminalTree(const Graph& graph, const NearestTerminals& nearest);

  /// The edges that stand for its paths.
  const std::vector<int>& bridges() const { return bridges_; }
  /// The longest of its paths between two terminals.
  Cost bottleneck(int a, int b) const {
    if (a == b) return 0;
    const auto [first, last] = std::minmax(place_[a], place_[b]);
    const int level = std::bit_width(static_cast<unsigned>(last - first)) - 1;
    const Cost* const gaps = widest_gaps_[level].data();
    return std::max(gaps[first], gaps[last - (1 << level)]);
  }

 private:
  std::vector<int> bridges_;
  /// By terminal, in a row in which each part that Kruskal's algorithm ever has is together. The
  /// *gap* between two neighbours is the path that joined their parts, so the bottleneck between
  /// any two is the widest gap between them.
  std::vector<int> place_;
  /// For each k, by place: the widest of the next 2^k gaps.
  std::vector<std::vector<Cost>> widest_gaps_;
};

}  // namespace treecast::reduce
