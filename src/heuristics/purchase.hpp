#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "graph/network.hpp"

namespace treecast::heuristics {

/// What has been bought so far (links, or a power for each node), and when the message reaches
/// each node through it. It need not serve everyone, nor be a tree. Copy it to undo.
class Purchase {
 public:
  explicit Purchase(const Network& network);

  bool is_open(const Arc& arc) const {
    return network_->wireless() ? arc.cost <= power_[arc.tail] : open_[arc.link] != 0;
  }
  /// What it would cost to open the arc.
  Cost price(const Arc& arc) const {
    if (network_->wireless()) return std::max(arc.cost - power_[arc.tail], 0.0);
    return open_[arc.link] ? 0 : arc.cost;
  }
  /// Opens the arc and spreads the message through it. Returns the price.
  Cost buy(int a);

  /// After these two, arrivals are out of date until `recompute`.
  void close_link(int a) { open_[network_->arc(a).link] = 0; }
  void set_power(int node, Cost power) { power_[node] = power; }
  void recompute();

  /// Keeps only what the fastest paths to the destinations use, and returns its cost. All must be
  /// served. Afterwards the arrivals of a wireless purchase are out of date.
  Cost prune();

  Cost power(int node) const { return power_[node]; }
  const std::vector<Time>& arrivals() const { return arrival_; }
  const std::vector<int>& parents() const { return parent_; }
  bool is_reached(int node) const { return arrival_[node] < kNever; }
  bool is_served(int destination) const {
    return arrival_[destination] <= network_->deadline(destination);
  }
  int unserved() const { return unserved_; }
  /// The tree that the last `prune` kept, in no order.
  const std::vector<int>& tree() const { return tree_; }
  /// Arcs scanned since the last call.
  std::int64_t take_work() { return std::exchange(work_, 0); }

 private:
  void relax(const Arc& arc, int a, Time departure);
  void spread();

  const Network* network_;
  std::vector<char> open_;
  std::vector<Cost> power_;
  std::vector<Time> arrival_;
  std::vector<int> parent_;
  std::vector<int> queue_;
  std::vector<char> marked_;
  std::vector<int> bought_;  ///< Wired: an arc of every link that may be open.
  std::vector<int> tree_;
  int unserved_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace treecast::heuristics
