#pragma once

#include <vector>

#include "cover/model/expansion.hpp"
#include "mip/plugin.hpp"

namespace treecast::cover {

/// For a wireless network: does any transmission of at least some power have a given node well
/// within its range? The key is that node plus the number of nodes, or twice that number for the
/// same question about the whole network.
///
/// Denying one node a high power barely moves the bound, since its neighbour can send in its
/// place. Denying it to a whole region does.
std::vector<mip::Branching> region_branchings(const Expansion& expansion,
                                              const std::vector<double>& x,
                                              const mip::Domain& domain);

}  // namespace treecast::cover
