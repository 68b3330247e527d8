#include "cover/separate/refinement.hpp"

#include <algorithm>

namespace treecast::cover {

namespace {

Time tolerated_rounding(const Expansion& expansion, double grain) {
  return static_cast<Time>(grain *
                           static_cast<double>(std::ranges::max(expansion.network().deadlines())));
}

}  // namespace

std::vector<NodeTime> coarse_arrivals(const Expansion& expansion, const std::vector<double>& weight,
                                      double least_weight, double grain) {
  const Time tolerated = tolerated_rounding(expansion, grain);
  std::vector<NodeTime> arrivals;
  for (int c = 0; c < expansion.copy_count(); ++c) {
    // A hop is opened by its own level and all above.
    int highest = expansion.copy(c).columns.last;
    for (double above = 0; above < least_weight && --highest >= expansion.copy(c).columns.first;)
      above += weight[highest];
    for (const CopyArc& hop : expansion.arcs_from(c)) {
      const Copy& landing = expansion.copy(hop.to);
      if (hop.column <= highest && hop.arrival - landing.time > tolerated)
        arrivals.push_back({landing.node, hop.arrival});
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

std::vector<NodeTime> soonest_arrivals(const Expansion& expansion, double grain) {
  const Time tolerated = tolerated_rounding(expansion, grain);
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
