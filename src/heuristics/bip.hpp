// Broadcast Incremental Power (Wieselthier, Nguyen and Ephremides; thesis 2.2).
//
// It is Prim's algorithm, but a node joins at the *extra* power that its parent needs, since a node
// that sends already has paid for part of the way. Each node joins from one that is in the tree, so
// the result is a tree. Its branches without a destination are then cut off.

#pragma once

#include <vector>

#include "graph/network.hpp"

namespace treecast::heuristics {

/// Ignores times. Every destination must be reachable.
std::vector<int> bip(const Network& network);

}  // namespace treecast::heuristics
