// A network as the search over subsets sees it, and a bound on what a tree costs beside one of its
// branches.
//
// A branch hangs from a *slot*. Each node has a silent one, and a wireless node one more for each
// level. A level's price is not part of the branch, as other branches may share the transmission.
//
// The bound comes from a solution of the cut model's dual. Any set of options costs its reduced
// costs, plus each cut's multiplier for each time that it crosses the cut. The rest of a tree has a
// path to the branch's node, and crosses every cut whose side holds a node that it reaches.

#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "graph/network.hpp"

namespace treecast::subsets {

/// Bit k stands for the k-th destination.
using Subset = std::uint64_t;

struct DualSolution {
  std::vector<Cost> reduced;   ///< By arc: the least among the options that open it.
  std::vector<Cost> distance;  ///< By node: from the source, in reduced costs.
  /// For the k-th destination, by node: the multipliers of its cuts whose side holds the node.
  std::vector<std::vector<Cost>> around;
};

class SubsetGraph {
 public:
  struct Slot {
    int node = 0;
    Cost price = 0;
  };
  /// A way into a node: the branch at `slot` is the one at that node and `toll` more.
  struct Entry {
    int slot = 0;
    int arc = 0;
    Cost toll = 0;
  };

  /// The network must have no limit. `price` is by arc: the cost of the cheapest option left that
  /// opens it, or infinite.
  SubsetGraph(const Network& network, const std::vector<Cost>& price);
  /// Until this, the bound is 0.
  void bound_by(const DualSolution& dual);

  const Network& network() const { return *network_; }
  int source() const { return source_; }
  const std::vector<int>& destinations() const { return destinations_; }
  int node_count() const { return size_of(silent_slot_); }
  int slot_count() const { return size_of(slots_); }
  /// Those of a node are together, cheapest first.
  const Slot& slot(int s) const { return slots_[s]; }
  int silent_slot(int node) const { return silent_slot_[node]; }
  std::span<const Entry> entries(int node) const { return entries_[node]; }

  /// Chooses the destinations that `least_rest` leaves to the branch.
  void focus_on(Subset served);
  /// The least that a tree costs beside a branch at this slot or a higher one of its node.
  Cost least_rest(int s) const {
    const Cost* const around = &around_[static_cast<size_t>(s) * destinations_.size()];
    Cost rest = rest_of_others_ + detour_[s];
    for (const auto& [k, entered] : served_) rest += std::max(around[k], entered);
    return rest;
  }

 private:
  Cost& around(int s, int k) { return around_[s * destinations_.size() + k]; }
  bool is_level(int s) const { return s != silent_slot_[slots_[s].node]; }

  const Network* network_;
  int source_;
  std::vector<int> destinations_;
  std::vector<Slot> slots_;
  std::vector<int> silent_slot_;
  std::vector<std::vector<Entry>> entries_;

  /// By slot: the reduced cost of reaching its node and transmitting at least that far.
  std::vector<Cost> detour_;
  /// By slot and destination: the multipliers of that destination's cuts which a tree must cross
  /// to reach the slot's node, or one node in its range.
  std::vector<Cost> around_;
  /// For each destination in focus, the same for reaching one that is not.
  std::vector<std::pair<int, Cost>> served_;
  Cost rest_of_others_ = 0;
};

}  // namespace treecast::subsets
