// A cheap path under a deadline, by Lagrangian relaxation.
//
// The deadline moves into the objective with a multiplier λ, which leaves a plain shortest path
// problem. λ is set where a cheap late path and a dear timely one cost the same, and the new
// shortest path replaces one of them, until none is better (Handler and Zang's first stage).
// The path is always in time, but not always the cheapest such.

#pragma once

#include <vector>

#include "graph/network.hpp"

namespace treecast {

/// A cheap path from the source to one of `targets` by that target's deadline, last arc first;
/// empty if there is none.
std::vector<int> lagrangian_path(const Network& network, const std::vector<Cost>& costs,
                                 const std::vector<int>& targets);

}  // namespace treecast
