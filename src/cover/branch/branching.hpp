#pragma once

#include <vector>

#include "cover/model/expansion.hpp"
#include "mip/plugin.hpp"

namespace treecast::cover {

/// Branchings on the problem's own decisions, summed over the copies, so that they stay meaningful
/// when copies are added. Wireless: is a node's power at least some threshold? Wired: is a node in
/// the tree? and once all those are settled, is an arc? Row v of the model is node v's.
std::vector<mip::Branching> branchings(const Expansion& expansion, const std::vector<double>& x,
                                       const mip::Domain& domain, double tolerance);

}  // namespace treecast::cover
