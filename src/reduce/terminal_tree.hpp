// Mehlhorn's spanning tree of the terminals: each edge between two Voronoi regions stands for a
// path between their terminals, and Kruskal's algorithm chooses among those.
#pragma once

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
  bool join(int a, int b, Cost length);

  // Kruskal's forest, kept uncompressed: two nodes first share a root at their bottleneck.
  std::vector<int> parent_;
  std::vector<int> size_;
  std::vector<Cost> joined_at_;
  std::vector<int> bridges_;
};

}  // namespace treecast::reduce
