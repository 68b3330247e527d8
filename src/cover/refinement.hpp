#pragma once

#include <vector>

#include "cover/expansion.hpp"

namespace treecast::cover {

/// The arrivals of the hops in use that their landing copy rounds down by more than `grain`, a
/// share of the latest deadline. `weight` is by column, and a hop is in use from `least_weight` on.
///
/// Waiting for a path to be late adds few copies, and then each destination needs its own long
/// rows to feel its deadline. With the arrivals in use as copies, the short local rows and rows
/// shared between destinations do most of that work.
std::vector<NodeTime> coarse_arrivals(const Expansion& expansion, const std::vector<double>& weight,
                                      double least_weight, double grain);

}  // namespace treecast::cover
