#pragma once

#include <optional>
#include <vector>

#include "graph/reduced_network.hpp"
#include "transform/instance.hpp"

namespace treecast {

/// The trees of a wired instance that one search is about.
struct RootCase {
  std::optional<int> root;         ///< Where they start, if the problem is unrooted.
  std::vector<int> served;         ///< Optional destinations that they all serve.
  std::vector<char> is_open;       ///< By the user's node: a source that they all pay for.
  std::vector<char> is_outside;    ///< By the user's node.
  std::vector<char> has_link;      ///< By the user's link: whether they may use it.
  Cost most_cost = kInfiniteCost;  ///< Of any one arc.
};

/// It has the instance's nodes and costs. A prize that is decided leaves no one-way arc but the
/// root's, so with all decided, the graph may well be plain.
ReducedNetwork network_of(const Instance& instance, const RootCase& trees);

}  // namespace treecast
