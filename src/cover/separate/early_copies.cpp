#include "cover/separate/early_copies.hpp"

#include <algorithm>

namespace treecast::cover {

namespace {

Time tolerated_rounding(const Expansion& expansion, double grain) {
  return static_cast<Time>(grain *
                           static_cast<double>(std::ranges::max(expansion.network().deadlines())));
}

}  // namespace

std::vector<NodeTime> all_arrivals(const Expansion& expansion, const Parameters& parameters) {
  const Network& network = expansion.network();
  std::vector<std::vector<Time>> times(network.node_count());
  std::vector<NodeTime> arrivals{{network.source(), 0}};
  std::int64_t arcs = 0;
  for (int k = 0; k < size_of(arrivals); ++k) {
    const auto [node, time] = arrivals[k];
    for (const CopyArc& way : expansion.graph().from(expansion.landing_copy(node, time))) {
      if (!expansion.is_timely(way.arc, time)) continue;
      if (++arcs > parameters.all_copies_arcs) return {};
      const Arc& arc = network.arc(way.arc);
      std::vector<Time>& known = times[arc.head];
      if (std::ranges::find(known, time + arc.time) != known.end()) continue;
      if (size_of(known) == parameters.all_copies_times) return {};
      known.push_back(time + arc.time);
      arrivals.push_back({arc.head, known.back()});
    }
  }
  return arrivals;
}

std::vector<NodeTime> coarse_arrivals(const Expansion& expansion, ColumnValues x,
                                      const Parameters& parameters, double coarseness) {
  const Time tolerated = tolerated_rounding(expansion, coarseness * parameters.early_copy_grain);
  std::vector<NodeTime> arrivals;
  for (const CopyId c : expansion.copies()) {
    // An arc is opened by its own level and all above.
    ColumnId highest = expansion.copy(c).columns.last;
    for (double above = 0; above < coarseness * parameters.early_copy_use &&
                           --highest >= expansion.copy(c).columns.first;)
      above += x[highest];
    for (const CopyArc& arc : expansion.graph().from(c)) {
      const Copy& landing = expansion.copy(arc.to);
      if (arc.column <= highest && arc.arrival - landing.time > tolerated)
        arrivals.push_back({landing.node, arc.arrival});
    }
  }
  return spaced_arrivals(expansion, std::move(arrivals), coarseness * parameters.early_copy_grain);
}

std::vector<NodeTime> spaced_arrivals(const Expansion& expansion, std::vector<NodeTime> arrivals,
                                      double grain) {
  const Time tolerated = tolerated_rounding(expansion, grain);
  std::ranges::sort(arrivals);
  std::vector<NodeTime> spaced;
  for (const NodeTime& arrival : arrivals) {
    Time before = expansion.copy(expansion.landing_copy(arrival.node, arrival.time)).time;
    if (!spaced.empty() && spaced.back().node == arrival.node)
      before = std::max(before, spaced.back().time);
    if (arrival.time - before > tolerated) spaced.push_back(arrival);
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
