// Branching on a region of a wireless network: does any transmission of at least some power have a
// given node well within its range? The whole network counts as one more region.
//
// Denying one node a high power barely moves the bound, since its neighbour can send in its place.
// Denying it to a whole region does. The first case forbids a set of columns and the second asks
// for one of them, so the two cover every tree, whatever the set.

#pragma once

#include <vector>

#include "cover/model/expansion.hpp"
#include "mip/branching.hpp"
#include "run/parameters.hpp"

namespace treecast::cover {

std::vector<mip::Branching> region_branchings(const Expansion& expansion, ColumnValues x,
                                              const mip::Domain& domain,
                                              const Parameters& parameters);

}  // namespace treecast::cover
