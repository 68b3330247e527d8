#include "cover/separate/early_copies.hpp"

#include <algorithm>

namespace treecast::cover {

namespace {

Time tolerated_rounding(const Expansion& expansion, double grain) {
  return static_cast<Time>(grain *
                           static_cast<double>(std::ranges::max(expansion.network().deadlines())));
}

}  // namespace

std::vector<NodeTime> coarse_arrivals(const Expansion& expansion, ColumnValues x,
                                      const Parameters& parameters) {
  const Time tolerated = tolerated_rounding(expansion, parameters.early_copy_grain);
  std::vector<NodeTime> arrivals;
  for (const CopyId c : expansion.copies()) {
    // An arc is opened by its own level and all above.
    ColumnId highest = expansion.copy(c).columns.last;
    for (double above = 0;
         above < parameters.early_copy_use && --highest >= expansion.copy(c).columns.first;)
      above += x[highest];
    for (const CopyArc& arc : expansion.graph().from(c)) {
      const Copy& landing = expansion.copy(arc.to);
      if (arc.column <= highest && arc.arrival - landing.time > tolerated)
        arrivals.push_back({landing.node, arc.arrival});
    }
  }
  // Of arrivals close together, the earliest serves the others.
  std::ranges::sort(arrivals);
  std::vector<NodeTime> spaced;
  for (const NodeTime& arrival : arrivals) {
    if (spaced.empty() || spaced.back().node != arrival.node ||
        arrival.time - spaced.back().time > tolerated)
      spaced.push_back(arrival);
  }
  return spaced;
}

std::vector<NodeTime> soonest_arrivals(const Expansion& expansion, const Parameters& parameters) {
  const Time tolerated = tolerated_rounding(expansion, parameters.soonest_copy_grain);
  std::vector<NodeTime> arrivals;
  for (int node = 0; node < expansion.network().node_count(); ++node) {
    const Time soonest = expansion.soonest(node);
    if (soonest > expansion.windows().latest[node]) continue;
    if (soonest - expansion.copy(expansion.landing_copy(node, soonest)).time > tolerated)
      arrivals.push_back({node, soonest});
  }
  return arrivals;
}

}  // namespace treecast::cover
