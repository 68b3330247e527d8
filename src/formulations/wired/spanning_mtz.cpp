// F1 of chapter 5, (5.1)-(5.9): a spanning arborescence in which an extra node 0 takes the Steiner
// nodes that the tree does without. y_0s = 1 (5.5) is left implicit.

#include <algorithm>

#include "formulations/models.hpp"
#include "formulations/walks.hpp"
#include "formulations/wired/mtz.hpp"

namespace treecast::formulations {

namespace {

/// The times cannot forbid a cycle of arcs without delay. Each is found from its lowest node.
Family instant_cycles(const Setting& setting, const std::vector<Variable>& y) {
  const Network& network = setting.network;
  Family cycles = forbidden_walks(setting, y, indices(network.node_count()),
                                  [&network](const std::vector<int>& arcs) {
                                    const int start = network.arc(arcs.front()).tail;
                                    const Arc& last = network.arc(arcs.back());
                                    if (last.time > 0 || last.head < start) return Walk::drop;
                                    return last.head == start ? Walk::forbid : Walk::extend;
                                  });
  cycles.symbol = "cycle";
  cycles.label = "cycle rows";
  cycles.reason = "a tree has no cycle, even of arcs without delay";
  return cycles;
}

}  // namespace

void spanning_mtz(Formulation& model) {
  const Network& network = model.setting.network;
  const std::vector<Variable> y = model.arc_choices("y", true);  // (5.1)

  for (int j = 0; j < network.node_count(); ++j) {
    if (j == network.source()) continue;
    if (network.is_destination(j)) {
      model.require({"enter", j}, sum(y, network.in(j)) == 1);  // (5.2)
      continue;
    }
    const Variable y_0j = model.binary({"unused", j});
    model.require({"enter", j}, sum(y, network.in(j)) + y_0j == 1);   // (5.2)
    model.require({"leave", j}, sum(y, network.out(j)) >= 1 - y_0j);  // (5.3)
    for (const int a : network.out(j)) {
      const std::vector<int> edge = arcs_between_ends(network, a);
      if (!edge.empty()) model.require(of_arc("degree", a), y_0j + sum(y, edge) <= 1);  // (5.4)
    }
  }
  add_arrival_times(model, y);  // (5.6)-(5.8)
  if (network.timed() &&
      std::ranges::count_if(network.arcs(), [](const Arc& arc) { return arc.time == 0; }) > 1) {
    model.families.push_back(instant_cycles(model.setting, y));
  }
}

}  // namespace treecast::formulations
