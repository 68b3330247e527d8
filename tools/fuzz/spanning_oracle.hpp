#pragma once

#include "treecast/problem.hpp"
#include "treecast/result.hpp"

namespace treecast::fuzz {

/// An optimal tree of a connected, undirected, wired problem with no limit: the cheapest spanning
/// tree of the terminals and some of the relays. For any number of terminals, and about 12 relays.
Result optimum_by_spanning_trees(const Problem& problem);

}  // namespace treecast::fuzz
