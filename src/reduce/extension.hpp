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
// by them. It goes by the edges' lengths, so `Graph::break_ties` makes it decide ties too.
#pragma once

#include <array>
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
  static constexpr int kMostWays = 8;
  static constexpr int kMostMembers = 64;
  using ByMember = std::array<Cost, kMostMembers>;

  /// A node of the subtree, which hangs from its first.
  struct Member {
    int node = 0;
    int parent = -1;
    int degree = 0;
    Cost length = 0;   ///< Of the edge from its parent.
    Cost reduced = 0;  ///< That edge's reduced cost, in this direction.
    Cost turned = 0;   ///< What the subtree's reduced cost changes by if it hangs from this member.
    Cost onward = 0;   ///< The reduced cost from here to a terminal.
    Cost entry = 0;    ///< What it adds if the root's path enters here, and none leads on.
  };
  /// An edge that may be added at a leaf.
  struct Way {
    Member member;
    bool fails_alone;
    unsigned clashes;  ///< The ways before it that it cannot be added with.
    ByMember to_member;
    std::array<Cost, kMostWays> to_way;
  };
  /// What all sets of ways at one leaf have in common.
  struct Fan {
    int leaf = 0;
    Cost reduced = 0;  ///< Of the subtree, and on from its other leaves.
    Cost entry = 0;    ///< The least of the other leaves'.
    int count = 0;
    std::array<Way, kMostWays> ways;
  };

  void begin_at(int node);
  void shrink_to(int size);
  Member member_at(int node, Cost turned) const;

  void open(Fan& fan, int leaf);
  void measure_stretches(int leaf);
  bool offer(Fan& fan, int e);
  bool add(const Fan& fan, unsigned set);

  bool exceeds_room(Cost reduced) const;
  bool is_dearer_than_its_leaves();
  bool is_ruled_out_with(const Fan& fan, unsigned set, int depth);
  bool is_ruled_out_beyond(int leaf, int depth);
  bool rules_out(int node, std::span<const int> edges);
  /// Makes sums of infinite reduced costs safe to subtract.
  Cost capped(Cost reduced) const { return std::min(reduced, cap_); }

  Graph& graph_;
  const ReducedCosts* reduced_;
  Cost cap_;
  ExtensionEffort effort_;
  SteinerDistances distances_;
  std::vector<Member> members_;
  std::vector<ByMember> between_;  ///< From each member to those before it.
  std::vector<char> is_member_;    ///< By node.
  std::vector<Fan> fans_;          ///< By the depth that is left.
  int trees_left_ = 0;

  /// The key paths on the way from a leaf to a member.
  struct Stretches {
    Cost first;
    Cost last;
    Cost longest;
    bool has_forked;
  };
  std::array<Stretches, kMostMembers> stretches_{};  ///< From the leaf of the last `open`.
};

}  // namespace treecast::reduce
