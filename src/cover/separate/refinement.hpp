#pragma once

#include <vector>

#include "cover/model/expansion.hpp"

namespace treecast::cover {

// Times worth a copy before any flow is late. `grain` is the rounding that is tolerated, as a share
// of the latest deadline.

/// The arrivals of a wireless network's hops in use. `weight` is by column, and a hop is in use
/// from `least_weight` on.
///
/// Waiting for a path to be late adds few copies, and then each destination needs its own long
/// rows to feel its deadline. With the arrivals in use as copies, rows shared between destinations
/// do most of that work.
std::vector<NodeTime> coarse_arrivals(const Expansion& expansion, const std::vector<double>& weight,
                                      double least_weight, double grain);

/// The nodes' soonest times, which eliminations have moved. Such a copy replaces the earlier ones.
std::vector<NodeTime> soonest_arrivals(const Expansion& expansion, double grain);

}  // namespace treecast::cover
