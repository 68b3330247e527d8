// Branching in a wired network: is a node in the tree? and once all those are settled, is an arc?
//
// Every tree answers each with yes or no. A node is the better question, since leaving it out takes
// all its arcs along. Both are about the tree itself, summed over the copies, so the answers keep
// their meaning when copies are added.

#pragma once

#include <vector>

#include "cover/model/expansion.hpp"
#include "mip/branching.hpp"

namespace treecast::cover {

/// Those whose LP value is at least `tolerance` from both answers.
std::vector<mip::Branching> wired_branchings(const Expansion& expansion, ColumnValues x,
                                             const mip::Domain& domain, double tolerance);

}  // namespace treecast::cover
