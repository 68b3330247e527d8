#pragma once

#include <algorithm>
#include <vector>

#include "graph/network.hpp"

namespace treecast::discs {

/// A cover row in the network's nodes, a destination first.
struct ChargedSide {
  std::vector<int> nodes;
  Cost multiplier;
};

/// Keeps those with the most multiplier for their size, up to this many nodes in all. Each node
/// costs time, and a few large sides have most of them.
inline void keep_worthiest(std::vector<ChargedSide>& sides, double most_nodes) {
  std::ranges::stable_sort(sides, std::greater(), [](const ChargedSide& side) {
    return side.multiplier / size_of(side.nodes);
  });
  int kept = 0;
  while (kept < size_of(sides) && (most_nodes -= size_of(sides[kept].nodes)) >= 0) ++kept;
  sides.resize(kept);
}

}  // namespace treecast::discs
