// A first tree for a large wireless network with a limit.
//
// Such a tree has few hops and so few senders, and each step of the local search would scan every
// node as a possible one. With only the nodes that are quickest to enter as senders, it takes many
// times as many steps, and loses little.

#pragma once

#include "run/run.hpp"

namespace treecast::cover {

/// Whether the network is wireless, has a limit, and is too large for the LP to get anywhere soon.
bool is_large_with_limit(const Run& run);

void search_with_few_relays(Run& run);

}  // namespace treecast::cover
