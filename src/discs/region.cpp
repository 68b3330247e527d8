#include "discs/region.hpp"

#include <algorithm>

#include "graph/min_heap.hpp"

namespace treecast::discs {

void Region::choose_members(const Tree& tree, int centre, int size) {
  const auto take = [&](int node) {
    if (place_[node] >= 0) return false;
    place_[node] = size_of(members_);
    members_.push_back(node);
    return true;
  };
  take(whole_.source());
  take(centre);
  // A short radio range may need several hops to find enough.
  const int near = size - size / 6;
  std::vector<int> queue{centre};
  for (int k = 0; k < size_of(queue) && size_of(members_) < near; ++k) {
    for (const int a : whole_.out(queue[k])) {
      if (size_of(members_) < near && take(whole_.arc(a).head)) queue.push_back(members_.back());
    }
  }
  const std::vector<Cost> power = powers_of(whole_, tree.arcs);
  std::vector<Cost> price(whole_.node_count(), kInfiniteCost);
  for (const int node : queue) {
    for (const int a : whole_.in(node)) {
      const Arc& arc = whole_.arc(a);
      if (power[arc.tail] >= 0 && place_[arc.tail] < 0)
        price[arc.tail] = std::min(price[arc.tail], arc.cost - power[arc.tail]);
    }
  }
  MinHeap<Cost> senders;
  for (int node = 0; node < whole_.node_count(); ++node) {
    if (price[node] < kInfiniteCost) senders.push(price[node], node);
  }
  while (!senders.empty() && size_of(members_) < size) take(senders.pop().second);
}

Region::Region(const Network& network, const Tree& tree, int centre, int size)
    : whole_(network), place_(network.node_count(), -1) {
  choose_members(tree, centre, size);
  std::vector<Time> deadlines;
  for (const int node : members_) deadlines.push_back(network.deadline(node));
  std::vector<Cost> kept(members_.size(), 0);
  std::vector<Cost> power(members_.size(), 0);
  std::vector<int> ancestor = place_;
  std::vector<Arc> arcs;
  const auto add = [&](int tail, int head, Cost cost, int original) {
    arcs.push_back({tail, head, cost, 0, size_of(original_)});
    original_.push_back(original);
  };
  for (const int a : tree.arcs) {
    const Arc& arc = network.arc(a);
    const int tail = place_[arc.tail];
    const int head = place_[arc.head];
    if (head < 0) ancestor[arc.head] = ancestor[arc.tail];
    if (tail < 0 && head >= 0) add(ancestor[arc.tail], head, 0, -1);
    if (tail >= 0) power[tail] = std::max(power[tail], arc.cost);
    if (tail < 0 || head >= 0) continue;
    kept[tail] = std::max(kept[tail], arc.cost);
    deadlines[tail] = 0;
  }
  Cost at_stake = 0;
  for (int k = 0; k < size_of(members_); ++k) at_stake += power[k] - kept[k];
  for (int k = 0; k < size_of(members_); ++k) {
    for (const int a : network.out(members_[k])) {
      const Arc& arc = network.arc(a);
      if (arc.cost - kept[k] > at_stake) break;
      if (place_[arc.head] >= 0) add(k, place_[arc.head], std::max(arc.cost - kept[k], 0.0), a);
    }
  }
  part_ = Network(std::move(arcs), 0, std::move(deadlines), true);
  for (int a = 0; a < part_.arc_count(); ++a) {
    const Arc& arc = part_.arc(a);
    if (arc.cost <= power[arc.tail] - kept[arc.tail]) first_tree_.push_back(a);
  }
}

std::vector<int> Region::own_among(const std::vector<int>& arcs) const {
  std::vector<int> own;
  for (const int a : arcs) {
    const int tail = place_[whole_.arc(a).tail];
    if (tail < 0 || place_[whole_.arc(a).head] < 0) continue;
    for (const int b : part_.out(tail)) {
      if (original_[part_.arc(b).link] == a) own.push_back(b);
    }
  }
  return own;
}

std::vector<int> Region::replace_in(const Tree& tree, const std::vector<int>& own) const {
  std::vector<int> arcs = tree.arcs;
  std::erase_if(arcs, [&](int a) {
    return place_[whole_.arc(a).tail] >= 0 && place_[whole_.arc(a).head] >= 0;
  });
  for (const int a : own) {
    if (original_[part_.arc(a).link] >= 0) arcs.push_back(original_[part_.arc(a).link]);
  }
  return arcs;
}

}  // namespace treecast::discs
