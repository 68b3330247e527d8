#include "transform/root_cases.hpp"

#include <algorithm>

namespace treecast {

ReducedNetwork network_of(const Instance& instance, const RootCase& trees) {
  const Network& whole = instance.network();
  std::vector<char> is_served(whole.node_count(), 0);
  for (const int node : trees.served) is_served[node] = 1;
  std::vector<Time> deadlines = whole.deadlines();
  std::vector<int> bought;
  std::vector<int> arc_of_link(whole.link_count());  // Either way buys both.
  Cost opening_costs = 0;
  std::vector<Arc> arcs;
  for (int a = 0; a < whole.arc_count(); ++a) {
    const Arc& arc = whole.arc(a);
    const Helper* head = instance.helper(arc.head);
    const bool is_from_root = instance.helper(arc.tail) != nullptr;
    if (head != nullptr && head->kind == Helper::Kind::prize && is_served[head->node]) {
      if (is_from_root) continue;
      bought.push_back(a);
      deadlines[arc.tail] = std::exchange(deadlines[arc.head], kNoTime);
      continue;
    }
    if (arc.cost > trees.most_cost || (!is_from_root && trees.is_outside[arc.tail]) ||
        (head == nullptr && trees.is_outside[arc.head]))
      continue;
    if (head == nullptr && (is_from_root ? trees.root.value_or(arc.head) != arc.head
                                         : !trees.has_link[instance.link_of(arc)]))
      continue;
    arcs.push_back(arc);
    if (is_from_root && head == nullptr && trees.is_open[arc.head])
      opening_costs += std::exchange(arcs.back().cost, 0);
    arc_of_link[arc.link] = a;
  }
  Network network(std::move(arcs), whole.source(), std::move(deadlines), false);
  network.add_constant(opening_costs);
  std::vector<int> original;
  original.reserve(network.arc_count());
  for (const Arc& arc : network.arcs()) original.push_back(arc_of_link[arc.link]);
  return {
      std::move(network), 0,
      [bought = std::move(bought), original = std::move(original)](const std::vector<int>& chosen) {
        std::vector<int> lifted = bought;
        for (const int a : chosen) lifted.push_back(original[a]);
        return lifted;
      }};
}

}  // namespace treecast
