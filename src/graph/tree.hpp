#pragma once

#include <optional>
#include <vector>

#include "graph/paths.hpp"

namespace treecast {

/// A tree that serves every destination in time, and whose leaves are destinations.
struct Tree {
  std::vector<int> arcs;  ///< Parents before children.
  Cost cost = 0;
};

/// By node, its costliest of the arcs; -1 if it has none.
std::vector<Cost> powers_of(const Network& network, const std::vector<int>& arcs);

/// Wired: the sum of the arcs' costs. Wireless: the sum of each node's costliest arc. With the
/// network's constant.
Cost cost_of(const Network& network, const std::vector<int>& arcs);

/// The arcs that lead from the source to the destinations along `parent`, parents first.
std::vector<int> arcs_to_destinations(const Network& network, const std::vector<int>& parent);

/// Through what buying `arcs` opens; see `tree_within`.
PathTree<Time> fastest_paths_within(const Network& network, const std::vector<int>& arcs);

/// The least-time tree within what buying `arcs` opens, which costs no more than they do; none if
/// it leaves a destination unserved. A wired link opens both its directions, and a wireless arc
/// opens the cheaper ones of its tail.
std::optional<Tree> tree_within(const Network& network, const std::vector<int>& arcs);

}  // namespace treecast
