#include "heuristics/purchase.hpp"

namespace treecast::heuristics {

Purchase::Purchase(const Network& network)
    : network_(&network),
      open_(network.wireless() ? 0 : network.link_count(), 0),
      power_(network.wireless() ? network.node_count() : 0, 0),
      marked_(network.node_count(), 0) {
  recompute();
}

inline void Purchase::relax(const Arc& arc, int a, Time departure) {
  const Time time = departure + arc.time;
  if (time >= arrival_[arc.head]) return;
  const Time deadline = network_->deadline(arc.head);
  unserved_ -= static_cast<int>(time <= deadline && arrival_[arc.head] > deadline);
  arrival_[arc.head] = time;
  parent_[arc.head] = a;
  if (std::exchange(marked_[arc.head], 1) == 0) queue_.push_back(arc.head);
}

/// Label correcting: the open arcs are nearly a tree, so a queue beats a heap.
void Purchase::spread() {
  const Arc* const all = network_->arcs().data();
  for (int k = 0; k < size_of(queue_); ++k) {
    const int node = queue_[k];
    marked_[node] = 0;
    const IndexRange arcs = network_->out(node);
    const Time departure = arrival_[node];
    int a = arcs.first;
    if (network_->wireless()) {
      const Cost power = power_[node];
      for (; a < arcs.last && all[a].cost <= power; ++a) relax(all[a], a, departure);
    } else {
      for (; a < arcs.last; ++a) {
        if (open_[all[a].link]) relax(all[a], a, departure);
      }
    }
    work_ += a - arcs.first + 2;
  }
  queue_.clear();
}

void Purchase::recompute() {
  arrival_.assign(network_->node_count(), kNever);
  parent_.assign(network_->node_count(), -1);
  unserved_ = size_of(network_->destinations());
  arrival_[network_->source()] = 0;
  queue_.assign(1, network_->source());
  work_ += network_->node_count() / 4;
  spread();
}

Cost Purchase::buy(int a) {
  const Arc& arc = network_->arc(a);
  const Cost paid = price(arc);
  if (network_->wireless()) {
    power_[arc.tail] = std::max(power_[arc.tail], arc.cost);
  } else {
    open_[arc.link] = 1;
    bought_.push_back(a);
  }
  // A wired link opens both ways.
  for (const int end : {arc.tail, arc.head}) {
    if (is_reached(end) && std::exchange(marked_[end], 1) == 0) queue_.push_back(end);
  }
  spread();
  return paid;
}

Cost Purchase::prune() {
  tree_.clear();
  for (int node : network_->destinations()) {
    for (; parent_[node] >= 0 && !marked_[node]; node = network_->arc(parent_[node]).tail) {
      marked_[node] = 1;
      tree_.push_back(parent_[node]);
    }
  }
  Cost cost = 0;
  if (network_->wireless()) {
    std::ranges::fill(power_, 0);
    for (const int a : tree_) {
      const Arc& arc = network_->arc(a);
      power_[arc.tail] = std::max(power_[arc.tail], arc.cost);
    }
    for (const Cost power : power_) cost += power;
  } else {
    for (const int a : bought_) {
      close_link(a);
      for (const int end : {network_->arc(a).tail, network_->arc(a).head}) {
        if (marked_[end] || end == network_->source()) continue;
        arrival_[end] = kNever;
        parent_[end] = -1;
      }
    }
    bought_ = tree_;
    for (const int a : tree_) {
      open_[network_->arc(a).link] = 1;
      cost += network_->arc(a).cost;
    }
  }
  for (const int a : tree_) marked_[network_->arc(a).head] = 0;
  work_ += std::int64_t{4} * size_of(tree_);
  return cost;
}

}  // namespace treecast::heuristics
