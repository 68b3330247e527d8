#include "subsets/anchors.hpp"

#include <algorithm>

#include "graph/paths.hpp"

namespace treecast::subsets {

Anchors::Anchors(const Network& network)
    : count_(network.wireless() ? 0 : size_of(network.destinations()) + 1),
      is_two_way_(reverse_arcs(network).has_value()),
      paths_(static_cast<size_t>(count_) * network.node_count()) {
  for (int k = 0; k < count_; ++k) {
    const int from = k == 0 ? network.source() : network.destinations()[k - 1];
    const std::vector<Cost> distance =
        shortest_paths(
            network, kInfiniteCost, [&](int a) { return network.arc(a).cost; }, from)
            .distance;
    for (int node = 0; node < network.node_count(); ++node)
      paths_[node * count_ + k] = {distance[node], k == 0 ? 0 : Subset{1} << (k - 1)};
  }
  for (auto first = paths_.begin(); first != paths_.end(); first += count_)
    std::ranges::stable_sort(first, first + count_, {}, &Hanging::cost);
}

}  // namespace treecast::subsets
