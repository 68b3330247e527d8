#pragma once

#include <vector>

#include "run/run.hpp"

/// Reductions of wireless networks. A node's arcs of equal cost form one power level.
namespace treecast::reduce {

int level_count(const Network& network);

/// Level dominance, for a network with no limit: marks the arcs of each level whose nodes can all
/// be reached for strictly less by a lower level and relays. No optimal tree uses such a level,
/// since the relays could be added to it instead, so all can go at once.
std::vector<char> dominated_levels(const Network& network, int threads, const Budget& budget);

/// The network without the `removed` arcs and without the `dominated` levels, whose arcs move up to
/// the next level that stays.
ReducedNetwork without_levels(const Network& network, const std::vector<char>& removed,
                              const std::vector<char>& dominated);

}  // namespace treecast::reduce
