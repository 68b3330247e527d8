#include "subsets/graph.hpp"

#include "util/assert.hpp"

namespace treecast::subsets {

SubsetGraph::SubsetGraph(const Network& network, const std::vector<Cost>& price)
    : network_(&network),
      source_(network.source()),
      destinations_(network.destinations()),
      entries_(network.node_count()) {
  TREECAST_ASSERT(!network.timed(), "the search over subsets knows no times");
  for (int node = 0; node < network.node_count(); ++node) {
    silent_slot_.push_back(slot_count());
    slots_.push_back({node, 0});
    for (const int a : network.out(node)) {
      if (price[a] == kInfiniteCost) continue;
      const bool is_new_level = !is_level(slot_count() - 1) || price[a] != slots_.back().price;
      if (network.wireless() && is_new_level) slots_.push_back({node, price[a]});
      entries_[network.arc(a).head].push_back(
          {slot_count() - 1, a, network.wireless() ? 0 : price[a]});
    }
  }
  detour_.assign(slots_.size(), 0);
  around_.assign(slots_.size() * destinations_.size(), 0);
}

void SubsetGraph::bound_by(const DualSolution& dual) {
  for (int node = 0; node < node_count(); ++node) {
    detour_[silent_slot_[node]] = dual.distance[node];
    for (int k = 0; k < size_of(destinations_); ++k)
      around(silent_slot_[node], k) = dual.around[k][node];
  }
  const auto include = [&](int s, int other) {
    for (int k = 0; k < size_of(destinations_); ++k)
      around(s, k) = std::max(around(s, k), around(other, k));
  };
  for (int node = 0; node < node_count(); ++node) {
    for (const Entry& entry : entries_[node]) {
      if (!is_level(entry.slot)) continue;
      detour_[entry.slot] = dual.distance[slots_[entry.slot].node] + dual.reduced[entry.arc];
      include(entry.slot, silent_slot_[node]);
    }
  }
  for (int s = 0; s < slot_count(); ++s) {
    if (is_level(s)) include(s, s - 1);
  }
}

void SubsetGraph::focus_on(Subset served) {
  const auto is_served = [&](int k) { return (served >> k & 1U) != 0; };
  served_.clear();
  rest_of_others_ = 0;
  for (int k = 0; k < size_of(destinations_); ++k) {
    if (is_served(k)) served_.emplace_back(k, 0);
  }
  for (int other = 0; other < size_of(destinations_); ++other) {
    if (is_served(other)) continue;
    const int s = silent_slot_[destinations_[other]];
    rest_of_others_ += around(s, other);
    for (auto& [k, entered] : served_) entered = std::max(entered, around(s, k));
  }
}

}  // namespace treecast::subsets
