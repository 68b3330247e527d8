#include "cover/separate/late_chains.hpp"

#include <algorithm>

#include "graph/min_heap.hpp"

namespace treecast::cover {
namespace {

/// Part of the message, at a node at a true time.
struct Share {
  int node = 0;
  Time time = 0;
  double amount = 0;
  int arc = -1;     ///< That brought it.
  int parent = -1;  ///< The share at that arc's tail.
};

/// Parents come before their children. An arc with less than `least_unsent` left to carry takes no
/// more shares, which bounds their number.
std::vector<Share> earliest_shares(const Expansion& expansion, ColumnValues x,
                                   double least_unsent) {
  const Network& network = expansion.network();
  std::vector<double> unsent(network.arc_count(), 0);
  for (const ColumnId j : x.ids()) unsent[expansion.column(j).arcs.first] += x[j];
  std::vector<Share> shares{{network.source(), 0, 1}};
  MinHeap<Time> heap;
  heap.push(0, 0);
  while (!heap.empty()) {
    const int index = heap.pop().second;
    const Share share = shares[index];
    for (const int a : network.out(share.node)) {
      const Arc& arc = network.arc(a);
      if (unsent[a] < least_unsent || (share.arc >= 0 && arc.head == network.arc(share.arc).tail))
        continue;
      const double amount = std::min(unsent[a], share.amount);
      unsent[a] -= amount;
      const Time arrival = std::min(share.time + arc.time, kNever);
      heap.push(arrival, size_of(shares));
      shares.push_back({arc.head, arrival, amount, a, index});
    }
  }
  return shares;
}

}  // namespace

std::vector<NodeTime> arrivals_on_late_chains(const Expansion& expansion, ColumnValues x,
                                              const ChainRounding& rounding) {
  const Network& network = expansion.network();
  const std::vector<Share> shares = earliest_shares(expansion, x, rounding.use);
  const std::vector<Time>& latest = expansion.windows().latest;
  // How much sooner each share would have to be for all that follows it to be in time.
  std::vector<Time> lateness(shares.size(), kNoTime);
  for (int k = size_of(shares) - 1; k > 0; --k) {
    lateness[k] = std::max(lateness[k], shares[k].time - latest[shares[k].node]);
    lateness[shares[k].parent] = std::max(lateness[shares[k].parent], lateness[k]);
  }
  const double grain = rounding.grain * static_cast<double>(std::ranges::max(network.deadlines()));
  std::vector<NodeTime> arrivals;
  // The time of the copy that each share would be on, for as long as the model thinks it in time.
  std::vector<Time> rounded(shares.size(), kNever);
  rounded[0] = 0;
  for (int k = 1; k < size_of(shares); ++k) {
    const Share& share = shares[k];
    const Time arrival = rounded[share.parent] + network.arc(share.arc).time;
    if (lateness[k] <= 0 || arrival > latest[share.node]) continue;
    rounded[k] = expansion.copy(expansion.landing_copy(share.node, arrival)).time;
    if (static_cast<double>(share.time - rounded[k]) <=
            rounding.lateness * static_cast<double>(lateness[k]) ||
        static_cast<double>(arrival - rounded[k]) <= grain)
      continue;
    rounded[k] = arrival;
    arrivals.push_back({share.node, arrival});
  }
  return arrivals;
}

}  // namespace treecast::cover
