// Level dominance. A wireless node's arcs of equal cost form one power level. Power grows faster
// than distance, so a few short transmissions often reach what one long one does, for less.
//
// A level is dominated if a lower level and relays reach all its nodes for strictly less. A tree
// with that level would get cheaper by adding the relays instead, so no optimal tree has it. That
// holds for each such level by itself, and so all can go at once.

#pragma once

#include <vector>

#include "graph/reduced_network.hpp"
#include "run/config.hpp"
#include "util/budget.hpp"

namespace treecast::reduce {

int level_count(const Network& network);

/// Marks the arcs of each dominated level. For a network with no limit.
std::vector<char> dominated_levels(const Network& network, const Config& config,
                                   const Budget& budget);

/// The network without the `removed` arcs and without the `dominated` levels, whose arcs move up to
/// the next level that stays.
ReducedNetwork without_levels(const Network& network, const std::vector<char>& removed,
                              const std::vector<char>& dominated);

}  // namespace treecast::reduce
