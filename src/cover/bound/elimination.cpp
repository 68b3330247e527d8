#include "cover/bound/elimination.hpp"

#include <algorithm>

#include "graph/min_heap.hpp"

namespace treecast::cover {
namespace {

/// Dijkstra over the copies up to `room`; `expand(c, relax)` names a copy's neighbours.
template <class Expand>
std::vector<Cost> distances(const Expansion& expansion, const std::vector<int>& starts, Cost room,
                            Expand expand) {
  std::vector<Cost> distance(expansion.copy_count(), kInfiniteCost);
  MinHeap<Cost> heap;
  for (const int c : starts) heap.push(distance[c] = 0, c);
  while (!heap.empty()) {
    const std::pair<Cost, int> top = heap.pop();
    if (top.first > distance[top.second]) continue;
    expand(top.second, [&](int other, Cost length) {
      const Cost through = top.first + length;
      if (other >= 0 && through < distance[other] && through <= room) {
        heap.push(distance[other] = through, other);
      }
    });
  }
  return distance;
}

}  // namespace

std::vector<Cost> least_of_openers(const Expansion& expansion, std::vector<Cost> reduced) {
  for (int j = expansion.column_count() - 2; expansion.network().wireless() && j >= 0; --j) {
    if (expansion.column(j).copy == expansion.column(j + 1).copy)
      reduced[j] = std::min(reduced[j], reduced[j + 1]);
  }
  return reduced;
}

std::vector<Cost> distances_from_source(const Expansion& expansion, const std::vector<Cost>& least,
                                        Cost room) {
  return distances(expansion, {expansion.source_copy()}, room, [&](int c, auto relax) {
    relax(expansion.copy(c).next, 0);
    for (const CopyArc& hop : expansion.arcs_from(c)) relax(hop.to, least[hop.column]);
  });
}

std::vector<int> useless_columns(const Expansion& expansion, const std::vector<Cost>& reduced,
                                 Cost room) {
  const Network& network = expansion.network();
  const std::vector<Cost> least = least_of_openers(expansion, reduced);
  const std::vector<Cost> from_source = distances_from_source(expansion, least, room);
  std::vector<int> ends;
  for (const int destination : network.destinations()) {
    ends.insert(ends.end(), expansion.copies_of(destination).begin(),
                expansion.copies_of(destination).end());
  }
  const std::vector<Cost> to_destination = distances(expansion, ends, room, [&](int c, auto relax) {
    relax(expansion.copy(c).previous, 0);
    for (const CopyArc& hop : expansion.arcs_into(c)) relax(hop.from, least[hop.column]);
  });

  std::vector<Cost> onward(expansion.column_count(), kInfiniteCost);
  for (int c = 0; c < expansion.copy_count(); ++c) {
    for (const CopyArc& hop : expansion.arcs_from(c)) {
      if (hop.arc < expansion.column(hop.column).arcs.first) continue;
      onward[hop.column] = std::min(onward[hop.column], to_destination[hop.to]);
    }
  }
  std::vector<int> useless;
  for (int j = 0; j < expansion.column_count(); ++j) {
    if (!expansion.is_alive(j) || reduced[j] == kInfiniteCost) continue;
    const int c = expansion.column(j).copy;
    if (expansion.is_too_early(c) || from_source[c] + reduced[j] + onward[j] > room)
      useless.push_back(j);
  }
  return useless;
}

}  // namespace treecast::cover
