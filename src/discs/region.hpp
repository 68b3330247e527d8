// A tree's part around one node, as a small problem of its own.
//
// It has the nearest nodes, the senders that could reach them most cheaply, and the source. All
// else stays as it is. So a member keeps the power that its children outside need, pays only for
// more, and must be reached. One whose parent is outside hears for nothing from its nearest
// ancestor within. Any tree of that network therefore gives a tree of the whole, and saves as much.

#pragma once

#include <vector>

#include "graph/tree.hpp"

namespace treecast::discs {

class Region {
 public:
  /// `network` is wireless and has no limit.
  Region(const Network& network, const Tree& tree, int centre, int size);

  const Network& network() const { return part_; }
  /// The tree's own arcs in it.
  const std::vector<int>& first_tree() const { return first_tree_; }
  /// Those of these arcs of the whole network that it has.
  std::vector<int> own_among(const std::vector<int>& arcs) const;
  /// A tree of the whole, with the members' powers changed to those of `own`. If it is not the tree
  /// that the region was made from, the result may not serve everyone.
  std::vector<int> replace_in(const Tree& tree, const std::vector<int>& own) const;

 private:
  void choose_members(const Tree& tree, int centre, int size);

  const Network& whole_;
  std::vector<int> members_;
  std::vector<int> place_;  ///< By node of the whole; -1 outside.
  Network part_;
  std::vector<int> original_;  ///< By link; -1 for a way through the outside.
  std::vector<int> first_tree_;
};

}  // namespace treecast::discs
