// The minimum power problem with no limit, as a choice of discs.
//
// A *disc* is one node's transmission at one level. A sender's discs are numbered in a row, lowest
// first, and each reaches all that the one before does. So whatever asks for a sender's disc from
// some level up is one number, that of the lowest. Nodes are numbered anew, neighbours close
// together, which keeps the discs of one row close together too.

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "discs/level_map.hpp"
#include "graph/network.hpp"

namespace treecast::discs {

/// Many sets of nodes are kept, so their members are short.
using Member = std::uint16_t;

class Discs {
 public:
  /// How one sender reaches a node.
  struct Way {
    int sender;
    float power;  ///< The arc's own, which may be less than that of any disc.
  };

  static bool fits(const Network& network);
  /// `powers` has each node's levels, in rising order. `typical_tree` is about what a tree costs.
  Discs(const Network& network, const std::vector<std::vector<Cost>>& powers, Cost typical_tree);

  int node_count() const { return size_of(original_); }
  int source() const { return source_; }
  /// In rising order.
  const std::vector<int>& destinations() const { return destinations_; }
  int original(int node) const { return original_[node]; }
  int node_of(int original) const { return node_of_[original]; }

  int count() const { return size_of(costs_); }
  /// Of `node_count()` too, for the end of the last.
  int first(int node) const { return first_[node]; }
  IndexRange of(int node) const { return {first_[node], first_[node + 1]}; }
  int sender(int disc) const { return senders_[disc]; }
  Level level(int disc) const { return static_cast<Level>(disc - first_[senders_[disc]]); }
  /// In `unit`s, a power of two. Levels that differ only by rounding are one disc, at the lowest
  /// of their costs.
  double cost(int disc) const { return costs_[disc]; }
  Cost unit() const { return unit_; }
  /// The network's arc that opens all of it.
  int arc(int disc) const { return arcs_[disc]; }
  /// The nodes that it reaches.
  std::span<const Member> range(int disc) const { return gained(first(sender(disc)) - 1, disc); }
  /// The nodes that it reaches and the sender's disc `lower` does not. That may be one below its
  /// first, for none.
  std::span<const Member> gained(int lower, int disc) const {
    return {heads_.data() + head_begin_[lower + 1], heads_.data() + head_begin_[disc + 1]};
  }
  /// Nearest first.
  std::span<const Way> ways_into(int node) const {
    return {ways_.data() + way_begin_[node], ways_.data() + way_begin_[node + 1]};
  }

  /// By sender, the lowest level that reaches the node.
  const LevelMap& levels_into(int node) const { return levels_into_[node]; }

 private:
  void add_discs(const Network& network, int node, const std::vector<Cost>& powers);
  void list_ways(const Network& network);

  std::vector<int> original_;
  std::vector<int> node_of_;
  int source_;
  std::vector<int> destinations_;
  Cost unit_;
  std::vector<int> first_;
  std::vector<int> senders_;
  std::vector<double> costs_;
  std::vector<int> arcs_;
  std::vector<int> head_begin_{0};
  std::vector<Member> heads_;
  std::vector<int> way_begin_{0};
  std::vector<Way> ways_;
  std::vector<LevelMap> levels_into_;
};

}  // namespace treecast::discs
