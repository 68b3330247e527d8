#include "graph/reduced_network.hpp"

namespace treecast {

ReducedNetwork without_other_arcs(const Network& network, const std::vector<char>& kept) {
  std::vector<Arc> arcs;
  std::vector<int> original;
  for (int a = 0; a < network.arc_count(); ++a) {
    if (!kept[a]) continue;
    arcs.push_back(network.arc(a));
    original.push_back(a);
  }
  // The arcs are in a network's order already, so they keep it.
  return {Network(std::move(arcs), network.source(), network.deadlines(), network.wireless()),
          network.constant(), [original = std::move(original)](std::vector<int> chosen) {
            for (int& a : chosen) a = original[a];
            return chosen;
          }};
}

}  // namespace treecast
