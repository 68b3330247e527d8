// Branching in a wireless network: is a node's power at least some threshold?
//
// A node has one power in a tree, or is silent, so every tree answers with yes or no. Forbidding
// one level would hardly move the bound, since the next is almost the same. A threshold forbids
// many in either case. It is about the node, at whichever copy, so the answer keeps its meaning
// when copies are added.

#pragma once

#include <vector>

#include "cover/model/expansion.hpp"
#include "mip/branching.hpp"

namespace treecast::cover {

/// One for each node that has a threshold with an LP value of `tolerance` on both sides.
std::vector<mip::Branching> power_branchings(const Expansion& expansion, ColumnValues x,
                                             const mip::Domain& domain, double tolerance);

}  // namespace treecast::cover
