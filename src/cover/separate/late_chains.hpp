#pragma once

#include <vector>

#include "cover/model/expansion.hpp"

namespace treecast::cover {

/// The copies that let the supply rows see where a wired LP solution is late.
///
/// The solution is sent through the network at the true times: each arc carries its value, summed
/// over the copies, and takes it from the earliest shares that reach its tail. Only the chains that
/// end too late get copies, and only enough to keep their rounding well below their lateness. So
/// the parts of the network that have time to spare stay small.
std::vector<NodeTime> arrivals_on_late_chains(const Expansion& expansion,
                                              const std::vector<double>& x);

}  // namespace treecast::cover
