#include "cover/refinement.hpp"

#include <algorithm>

namespace treecast::cover {

std::vector<NodeTime> coarse_arrivals(const Expansion& expansion, const std::vector<double>& weight,
                                      double least_weight, double grain) {
  const Network& network = expansion.network();
  const auto tolerated =
      static_cast<Time>(grain * static_cast<double>(std::ranges::max(network.deadlines())));
  std::vector<NodeTime> arrivals;
  for (int c = 0; c < expansion.copy_count() && network.timed(); ++c) {
    // A wireless hop is opened by its own level and all above.
    int highest = expansion.copy(c).columns.last;
    for (double above = 0; network.wireless() && above < least_weight &&
                           --highest >= expansion.copy(c).columns.first;)
      above += weight[highest];
    for (const Hop& hop : expansion.hops_from(c)) {
      const bool is_in_use =
          network.wireless() ? hop.column <= highest : weight[hop.column] >= least_weight;
      const Copy& landing = expansion.copy(hop.to);
      if (is_in_use && hop.arrival - landing.time > tolerated)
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

}  // namespace treecast::cover
