#include "heuristics/bip.hpp"

#include "graph/min_heap.hpp"
#include "graph/tree.hpp"

namespace treecast::heuristics {

std::vector<int> bip(const Network& network) {
  std::vector<int> parent(network.node_count(), -1);
  std::vector<Cost> power(network.node_count(), 0);
  // Each joined node queues its cheapest arc that is still unused.
  MinHeap<Cost> offers;
  const auto offer = [&](int node, int a) {
    if (a < network.out(node).last) offers.push(network.arc(a).cost - power[node], a);
  };
  offer(network.source(), network.out(network.source()).first);
  for (int missing = size_of(network.destinations()); missing > 0;) {
    const int a = offers.pop().second;
    const Arc& arc = network.arc(a);
    if (parent[arc.head] < 0) {
      parent[arc.head] = a;
      power[arc.tail] = arc.cost;
      missing -= static_cast<int>(network.is_destination(arc.head));
      offer(arc.head, network.out(arc.head).first);
    }
    offer(arc.tail, a + 1);
  }
  return arcs_to_destinations(network, parent);
}

}  // namespace treecast::heuristics
