// Shows that no optimal tree has a given small subtree (Duin; Polzin and Vahdati Daneshmand).
//
// A tree *has* a subtree if it has its edges, and no others at the subtree's inner nodes, which are
// no terminals. Three arguments rule that out:
//
// - *A key path* of the subtree is longer than the Steiner distance between two nodes on its two
//   sides. Without it the tree is in two parts, and a piece of that walk joins them for less.
// - *The whole* is dearer than a spanning tree of its leaves by Steiner distances. Without it the
//   tree has one part for each leaf, and pieces of those walks join them for less.
// - *Reduced costs.* The root's path enters at one leaf, and each other leads on to a terminal.
//   These paths and the subtree share no arc, and together they exceed the room.
//
// Failing these, take a leaf that is no terminal. A tree goes on from there by some of its other
// edges, so the subtree is ruled out if it is with each such set added.
//
// Every comparison is strict. So a verdict holds for all optimal trees that beat the best one and
// end in terminals, and none can spoil another: the distances stay valid while the graph is reduced
// by them.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "reduce/reduced_costs.hpp"
#include "reduce/steiner_distances.hpp"

namespace treecast::reduce {

/// run/parameters.hpp has the meanings.
struct ExtensionEffort {
  int terminals;
  int close_nodes;
  int depth;
  int degree;
  int trees;
};

class Extension {
 public:
  /// `reduced` may be null. It must grow with the graph's edges.
  Extension(Graph& graph, const ReducedCosts* reduced, const ExtensionEffort& effort);

  bool rules_out_edge(int e);
  /// Whether no optimal tree has just these edges, two or more, at a node that is no terminal.
  bool rules_out_star(int centre, std::span<const int> edges);

 private:
  /// A node of the subtree, which hangs from its first.
  struct Member {
    int node = 0;
    int parent = -1;
    int degree = 0;
    Cost cost = 0;     ///< Of the edge from its parent.
    Cost total = 0;    ///< Of the edges of all members up to this one.
    Cost reduced = 0;  ///< The same in reduced costs, directed away from the first.
    Cost turned = 0;   ///< What that changes by if they are directed away from this member.
  };

  void begin_at(int node);
  bool add(int parent, int e);
  void shrink_to(int size);

  bool has_long_key_path(int leaf, int fork);
  bool is_dearer_than_its_leaves();
  bool exceeds_room(int fork) const;
  bool is_ruled_out(int first_new, int depth);
  bool is_ruled_out_beyond(int leaf, int depth);
  /// Makes sums of infinite reduced costs safe to subtract.
  Cost capped(Cost reduced) const { return std::min(reduced, cap_); }

  Graph& graph_;
  const ReducedCosts* reduced_;
  Cost cap_;
  ExtensionEffort effort_;
  SteinerDistances distances_;
  std::vector<Member> members_;
  std::vector<char> is_member_;  ///< By node.
  int trees_left_ = 0;

  struct Stretch {
    Cost open;     ///< Since the last fork.
    Cost longest;  ///< Between any two, or the ends.
  };
  std::vector<Stretch> stretches_;               ///< By member, for `has_long_key_path`.
  std::vector<std::pair<int, Cost>> unspanned_;  ///< For `is_dearer_than_its_leaves`.
};

}  // namespace treecast::reduce
