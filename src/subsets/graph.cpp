// The bound: any set of columns costs its reduced costs, plus each row's multiplier for each time
// that it crosses the row. The rest of a tree has a path to the branch's node, and crosses every
// row whose side holds a node that it reaches.

#include "subsets/graph.hpp"

#include <algorithm>

#include "cover/bound/elimination.hpp"

namespace treecast::cover {

SubsetGraph::SubsetGraph(const Expansion& expansion, const Ascent& ascent)
    : destinations_(expansion.network().destinations()),
      entries_(expansion.network().node_count()) {
  const Network& network = expansion.network();
  std::vector<int> slot_of_column(expansion.column_count(), -1);
  for (int node = 0; node < network.node_count(); ++node)
    add_slots(expansion, node, slot_of_column);
  for (int c = 0; c < expansion.copy_count(); ++c) {
    for (const CopyArc& hop : expansion.arcs_from(c)) {
      const Arc& arc = network.arc(hop.arc);
      entries_[arc.head].push_back(
          {slot_of_column[hop.column], hop.arc, network.wireless() ? 0 : arc.cost});
    }
  }
  detour_.assign(slots_.size(), 0);
  around_.assign(slots_.size() * destinations_.size(), 0);
  if (!ascent.reduced.empty()) add_bounds(expansion, ascent, slot_of_column);
}

void SubsetGraph::add_slots(const Expansion& expansion, int node,
                            std::vector<int>& slot_of_column) {
  silent_slot_.push_back(slot_count());
  slots_.push_back({node, 0});
  for (const int c : expansion.copies_of(node)) {
    for (const int j : expansion.copy(c).columns) {
      if (!expansion.is_alive(j)) continue;
      if (expansion.network().wireless()) slots_.push_back({node, expansion.column(j).cost});
      slot_of_column[j] = slot_count() - 1;
    }
  }
}

void SubsetGraph::add_bounds(const Expansion& expansion, const Ascent& ascent,
                             const std::vector<int>& slot_of_column) {
  const std::vector<Cost> least = least_of_openers(expansion, ascent.reduced);
  const std::vector<Cost> distance = distances_from_source(expansion, least, kInfiniteCost);
  for (int c = 0; c < expansion.copy_count(); ++c) {
    detour_[silent_slot_[expansion.copy(c).node]] = distance[c];
    for (const int j : expansion.copy(c).columns) {
      if (expansion.network().wireless() && expansion.is_alive(j))
        detour_[slot_of_column[j]] = distance[c] + least[j];
    }
  }

  for (const Ascent::Row& row : ascent.rows) {
    const auto k =
        static_cast<int>(std::ranges::find(destinations_, row.destination) - destinations_.begin());
    for (const int c : std::span(ascent.growths[row.growth]).first(row.size))
      around(silent_slot_[expansion.copy(c).node], k) += row.multiplier;
  }
  if (!expansion.network().wireless()) return;
  const auto include = [&](int s, int other) {
    for (int k = 0; k < size_of(destinations_); ++k)
      around(s, k) = std::max(around(s, k), around(other, k));
  };
  for (int node = 0; node < node_count(); ++node) {
    for (const Entry& entry : entries_[node]) include(entry.slot, silent_slot_[node]);
  }
  for (int s = 0; s < slot_count(); ++s) {
    if (s != silent_slot_[slots_[s].node]) include(s, s - 1);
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

}  // namespace treecast::cover
