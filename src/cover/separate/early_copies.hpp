// Times worth a copy before any flow is late. Any copy is valid, as it only rounds less, so these
// are a matter of speed alone.
//
// Waiting for a path to be late adds few copies, and then each destination needs its own long rows
// to feel its deadline. With the arrivals in use as copies, rows shared between destinations do
// most of that work.

#pragma once

#include <vector>

#include "cover/model/expansion.hpp"
#include "run/parameters.hpp"

namespace treecast::cover {

/// Every time at which the living arcs can reach a node in time, as under a hop limit. None if
/// there are too many.
std::vector<NodeTime> all_arrivals(const Expansion& expansion, const Parameters& parameters);

/// The arrivals of a wireless network's arcs in use that are rounded down by much. `coarseness`
/// scales both thresholds.
std::vector<NodeTime> coarse_arrivals(const Expansion& expansion, ColumnValues x,
                                      const Parameters& parameters, double coarseness);

/// Those of the arrivals that are rounded down by more than `grain` times the latest deadline. Of
/// arrivals close together, the earliest serves the others.
std::vector<NodeTime> spaced_arrivals(const Expansion& expansion, std::vector<NodeTime> arrivals,
                                      double grain);

/// The nodes' soonest times, which eliminations have moved. Such a copy replaces the earlier ones.
std::vector<NodeTime> soonest_arrivals(const Expansion& expansion, const Parameters& parameters);

}  // namespace treecast::cover
