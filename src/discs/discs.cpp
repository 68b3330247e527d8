#include "discs/discs.hpp"

#include <algorithm>
#include <cmath>

#include "util/assert.hpp"

namespace treecast::discs {
namespace {

/// On a grid of decimal coordinates, equal distances differ in their last digits. This is far
/// within the tolerance of an optimum.
constexpr double kSameLevel = 1 + 1e-11;

/// Joins groups along the cheapest arcs, first into pairs, then into fours, and so on.
std::vector<int> neighbours_together(const Network& network) {
  constexpr int kNearest = 8;
  std::vector<std::pair<Cost, int>> near;
  std::vector<std::vector<int>> groups;
  for (int node = 0; node < network.node_count(); ++node) {
    const IndexRange arcs = network.out(node);
    for (int a = arcs.first; a < std::min(arcs.last, arcs.first + kNearest); ++a)
      near.emplace_back(network.arc(a).cost, a);
    groups.push_back({node});
  }
  std::ranges::sort(near);
  std::vector<int> group_of = indices(network.node_count());
  for (int most = 2; most < 2 * network.node_count(); most *= 2) {
    for (const auto& [cost, a] : near) {
      const int kept = group_of[network.arc(a).tail];
      const int other = group_of[network.arc(a).head];
      if (kept == other || size_of(groups[kept]) + size_of(groups[other]) > most) continue;
      for (const int node : std::exchange(groups[other], {})) {
        group_of[node] = kept;
        groups[kept].push_back(node);
      }
    }
  }
  std::vector<int> order;
  for (const std::vector<int>& group : groups)
    order.insert(order.end(), group.begin(), group.end());
  return order;
}

}  // namespace

bool Discs::fits(const Network& network) {
  // Each row has a little for every chunk of the nodes.
  return network.wireless() && !network.timed() && network.node_count() < kNoLevel &&
         std::ranges::all_of(indices(network.node_count()),
                             [&](int node) { return network.out(node).size() < kNoLevel; });
}

Discs::Discs(const Network& network, const std::vector<std::vector<Cost>>& powers,
             Cost typical_tree)
    : original_(neighbours_together(network)),
      node_of_(original_.size()),
      unit_(typical_tree > 0 ? std::ldexp(1.0, std::ilogb(typical_tree)) : 1) {
  TREECAST_ASSERT(fits(network), "nodes and levels have short numbers, and there are no times");
  for (int node = 0; node < node_count(); ++node) {
    node_of_[original_[node]] = node;
    if (network.is_destination(original_[node])) destinations_.push_back(node);
  }
  source_ = node_of_[network.source()];
  for (int node = 0; node < node_count(); ++node) {
    first_.push_back(count());
    add_discs(network, node, powers[original_[node]]);
  }
  first_.push_back(count());
  list_ways(network);
}

void Discs::add_discs(const Network& network, int node, const std::vector<Cost>& powers) {
  const IndexRange arcs = network.out(original_[node]);
  int a = arcs.first;
  for (auto power = powers.begin(); power != powers.end();) {
    const Cost lowest = *power;
    for (; a < arcs.last && network.arc(a).cost <= lowest * kSameLevel; ++a)
      heads_.push_back(static_cast<Member>(node_of_[network.arc(a).head]));
    power = std::upper_bound(power, powers.end(), lowest * kSameLevel);
    senders_.push_back(node);
    costs_.push_back(lowest / unit_);
    arcs_.push_back(a - 1);
    head_begin_.push_back(size_of(heads_));
  }
}

void Discs::list_ways(const Network& network) {
  ways_.reserve(heads_.size());
  MarkSet listed(node_count());
  for (int node = 0; node < node_count(); ++node) {
    listed.clear();
    LevelMap& levels = levels_into_.emplace_back(node_count());
    levels.set(node, kItself);
    for (const int a : network.in(original_[node])) {
      const int from = node_of_[network.arc(a).tail];
      const auto last = arcs_.begin() + first(from + 1);
      const auto lowest = std::lower_bound(arcs_.begin() + first(from), last, a);
      if (lowest == last || !listed.insert(from)) continue;
      ways_.push_back({from, static_cast<float>(network.arc(a).cost / unit_)});
      levels.set(from, level(static_cast<int>(lowest - arcs_.begin())));
    }
    way_begin_.push_back(size_of(ways_));
  }
}

}  // namespace treecast::discs
