// The exact method for few destinations and no limit: Dreyfus and Wagner's dynamic program, in the
// form of Erickson, Monma and Veinott, extended to transmissions.
//
// A *branch* is the cheapest way to serve a subset of the destinations from a slot. Every part of
// an optimal tree is one, or a cheaper part could take its place. A branch is either two branches
// for smaller subsets at one node, or an arc and a branch at its head. So subsets are taken by
// size: joining gives the first kind, and a Dijkstra towards the source the second.
//
// A branch is dropped if no optimal tree has it: by the graph's bound on the rest of the tree, or
// because the subset could hang from the rest of the tree for less (anchors.hpp).

#pragma once

#include <bitset>
#include <limits>
#include <optional>
#include <vector>

#include "graph/min_heap.hpp"
#include "graph/tree.hpp"
#include "run/parameters.hpp"
#include "subsets/anchors.hpp"
#include "subsets/graph.hpp"
#include "util/budget.hpp"

namespace treecast::subsets {

class SubsetSearch {
 public:
  enum class State { running, finished, too_large };

  /// Whether it is worth starting on a network with this many options.
  static bool fits(const Network& network, int options, const Parameters& parameters);

  SubsetSearch(SubsetGraph graph, const Parameters& parameters, const Budget& budget);

  /// Goes on until it has done `work` in all, counted in operations, or the budget ends. Only trees
  /// that cost at most `cutoff` are of interest, and that must not rise between calls.
  State advance(double work, Cost cutoff);
  /// Once finished: the optimum, unless that is above the cutoff. Its arcs are in no order.
  std::optional<Tree> best_tree() const;
  /// The most subsets of one size that have kept a branch, so far.
  int breadth() const;
  int subset_count() const { return subsets_done_; }

 private:
  /// Without an `arc`, `first` and `second` are the two branches joined, or -1 for a destination
  /// by itself. With one, `first` is the branch at its head.
  struct Branch {
    Cost cost = kInfiniteCost;
    int slot = 0;
    int arc = -1;
    int first = -1;
    int second = -1;
    // Once it is kept, for the sake of `join`:
    int node = 0;
    int next_slot = std::numeric_limits<int>::max();  ///< Of the subset's next branch at the node.
  };
  /// Those of a subset's branches that are at 64 nodes in a row.
  struct Patch {
    std::uint64_t nodes = 0;
    int number = 0;
    int first = 0;  ///< They end where the next patch's begin.
  };
  /// A subset's branches, in the order of their slots; at one node, each costs less than the last.
  struct SubsetBranches {
    Subset subset = 0;
    IndexRange branches{};
    IndexRange patches{};
    Hanging hanging;
    Cost least = kInfiniteCost;  ///< Of its branches.
    std::bitset<256> nodes;      ///< Modulo its size.
  };
  struct Split {
    Subset whole = 0;
    const SubsetBranches* first = nullptr;
    const SubsetBranches* second = nullptr;
  };

  void list_some_splits();
  void take_next_subset();
  void join(const SubsetBranches& first, const SubsetBranches& second);
  void join_levels(IndexRange first, IndexRange second);
  void consider(const Branch& branch);
  bool may_be_optimal(int s, Cost cost);
  void queue(int s);
  void hang_from(int node, Cost cost);
  void spread();
  void keep();

  SubsetGraph graph_;
  Anchors anchors_;
  const Budget& budget_;
  int most_branches_;
  int source_;
  std::vector<int> destinations_;
  std::vector<Subset> bit_of_;  ///< By node; 0 for a relay.
  Cost cutoff_ = kInfiniteCost;
  std::int64_t work_ = 0;
  int subsets_done_ = 0;

  std::vector<Branch> branches_;
  std::vector<Patch> patches_{Patch{}};               ///< The last only ends the one before it.
  std::vector<std::vector<SubsetBranches>> by_size_;  ///< By the size of the subset.

  // The size in hand: first its splits are listed, by their smaller part, and then taken in order.
  int size_ = 1;
  int part_size_ = 1;
  int parts_listed_ = 0;
  std::vector<Split> splits_;
  int splits_taken_ = 0;

  // The subset in hand.
  Subset subset_ = 0;
  Hanging hanging_;
  Hanging nearest_anchor_;       ///< To any of its destinations, in a two-way network.
  std::vector<Branch> best_at_;  ///< By slot. With an arc, `first` is still a slot.
  std::vector<int> used_slots_;
  std::vector<Cost> distance_;  ///< By node: its best slot's branch and price.
  std::vector<int> best_slot_;
  std::vector<int> kept_as_;  ///< By slot: its place in `branches_`.
  MinHeap<Cost> heap_;
};

}  // namespace treecast::subsets
