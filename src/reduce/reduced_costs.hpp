#pragma once

#include <array>
#include <vector>

#include "graph/network.hpp"

namespace treecast::reduce {

/// A dual solution of the directed cut model, on a plain graph. Directed away from its root, a tree
/// that is better than the best one has reduced costs that sum to at most `room`. None is negative.
struct ReducedCosts {
  std::vector<std::array<Cost, 2>> of_edge;  ///< By direction.
  std::vector<Cost> from_root;               ///< By node: the distance in reduced costs.
  std::vector<Cost> to_terminal;             ///< Likewise, to any terminal but the root.
  Cost room = 0;
};

}  // namespace treecast::reduce
