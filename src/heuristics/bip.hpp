#pragma once

#include <vector>

#include "graph/network.hpp"

namespace treecast::heuristics {

/// Broadcast Incremental Power (Wieselthier, Nguyen and Ephremides; thesis 2.2): Prim's algorithm,
/// where a node joins at the extra power that its parent needs. Branches without a destination are
/// then cut off. Ignores times. Every destination must be reachable.
std::vector<int> bip(const Network& network);

}  // namespace treecast::heuristics
