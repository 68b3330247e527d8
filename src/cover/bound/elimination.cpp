#include "cover/bound/elimination.hpp"

#include <algorithm>

#include "graph/min_heap.hpp"

namespace treecast::cover {
namespace {

/// Dijkstra over the copies up to `room`; `expand(c, relax)` names a copy's neighbours.
template <class Expand>
ByCopy<Cost> distances(const Expansion& expansion, const std::vector<CopyId>& starts, Cost room,
                       Expand expand) {
  ByCopy<Cost> distance(expansion.copy_count(), kInfiniteCost);
  MinHeap<Cost, CopyId> heap;
  for (const CopyId c : starts) heap.push(distance[c] = 0, c);
  while (!heap.empty()) {
    const std::pair<Cost, CopyId> top = heap.pop();
    if (top.first > distance[top.second]) continue;
    expand(top.second, [&](CopyId other, Cost length) {
      const Cost through = top.first + length;
      if (other.exists() && through < distance[other] && through <= room)
        heap.push(distance[other] = through, other);
    });
  }
  return distance;
}

}  // namespace

ByCopy<Cost> distances_to_destination(const Expansion& expansion, const ByColumn<Cost>& least,
                                      Cost room) {
  const CopyGraph& graph = expansion.graph();
  std::vector<CopyId> ends;
  for (const int destination : expansion.network().destinations())
    std::ranges::copy(expansion.copies_of(destination), std::back_inserter(ends));
  return distances(expansion, ends, room, [&](CopyId c, auto relax) {
    relax(expansion.copy(c).previous, 0);
    for (const CopyArc& arc : graph.into(c)) relax(arc.from, least[arc.column]);
  });
}

ByColumn<Cost> least_of_openers(const Expansion& expansion, ByColumn<Cost> reduced) {
  if (!expansion.network().wireless()) return reduced;
  for (ColumnId j = expansion.columns().last - 2; j.exists(); --j) {
    if (expansion.column(j).copy == expansion.column(j + 1).copy)
      reduced[j] = std::min(reduced[j], reduced[j + 1]);
  }
  return reduced;
}

ByCopy<Cost> distances_from_source(const Expansion& expansion, const ByColumn<Cost>& least,
                                   Cost room) {
  const CopyGraph& graph = expansion.graph();
  return distances(expansion, {expansion.source_copy()}, room, [&](CopyId c, auto relax) {
    relax(expansion.copy(c).next, 0);
    for (const CopyArc& arc : graph.from(c)) relax(arc.to, least[arc.column]);
  });
}

std::vector<ColumnId> useless_columns(const Expansion& expansion, const ByColumn<Cost>& reduced,
                                      Cost room) {
  TREECAST_ASSERT(reduced.size() == expansion.column_count(),
                  "the reduced costs cover every column");
  TREECAST_ASSERT(std::ranges::all_of(reduced.items(), [](Cost cost) { return cost >= 0; }),
                  "a tree's other columns cannot lower its reduced cost");
  const ByColumn<Cost> least = least_of_openers(expansion, reduced);
  const ByCopy<Cost> from_source = distances_from_source(expansion, least, room);
  const ByCopy<Cost> to_destination = distances_to_destination(expansion, least, room);

  ByColumn<Cost> onward(expansion.column_count(), kInfiniteCost);
  for (const CopyArc& arc : expansion.graph().all()) {
    if (arc.arc < expansion.column(arc.column).arcs.first) continue;
    onward[arc.column] = std::min(onward[arc.column], to_destination[arc.to]);
  }
  std::vector<ColumnId> useless;
  for (const ColumnId j : expansion.columns()) {
    if (!expansion.is_alive(j) || reduced[j] == kInfiniteCost) continue;
    const CopyId c = expansion.column(j).copy;
    if (expansion.is_too_early(c) || from_source[c] + reduced[j] + onward[j] > room)
      useless.push_back(j);
  }
  return useless;
}

void LpElimination::eliminate_if_due(mip::Context& context) {
  const Parameters& parameters = model_.parameters();
  if (context.depth() > 0 && context.round() > 0) return;
  const double gap = context.cutoff() - context.proof().bound;
  if (gap > parameters.elimination_gap_share * last_gap_ &&
      context.round() % parameters.elimination_rounds != 0)
    return;
  last_gap_ = gap;
  // The bound has counted a negative reduced cost in full already.
  ByColumn<Cost> reduced(context.proof().reduced);
  const mip::Domain& domain = context.domain();
  for (const ColumnId j : reduced.ids())
    reduced[j] = is_allowed(domain, j) ? std::max(reduced[j], 0.0) : kInfiniteCost;
  for (const ColumnId j : useless_columns(model_.expansion(), reduced, gap * (1 + 1e-12)))
    context.forbid(j.index());
}

}  // namespace treecast::cover
