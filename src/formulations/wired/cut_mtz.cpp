// F2 of chapter 5, (5.10)-(5.17) with (5.35): directed cuts, flow balance and arrival times.

#include <algorithm>
#include <cmath>

#include "formulations/cut_sets.hpp"
#include "formulations/models.hpp"
#include "formulations/wired/mtz.hpp"
#include "lp/simplex.hpp"

namespace treecast::formulations {

namespace {

/// ⌈β⌉, where β is the LP bound of F1 with every cost 1.
double fewest_arcs(const Setting& setting) {
  Formulation counting(setting);
  spanning_mtz(counting);
  for (int j = 0; j < size_of(counting.buys); ++j)
    counting.model.columns[j].cost = counting.buys[j] >= 0 ? 1 : 0;
  lp::Simplex simplex(counting.model);
  const lp::Outcome outcome =
      simplex.solve({.requested = [&] { return setting.budget.exhausted(); }});
  return outcome == lp::Outcome::optimal
             ? std::max(std::ceil(simplex.safe_bound().bound - 1e-6), 0.0)
             : 0;
}

}  // namespace

void cut_mtz(Formulation& model) {
  const Network& network = model.setting.network;
  const std::vector<Variable> y = model.arc_choices("y", true);  // (5.10)

  const CutGraph graph(network, y);
  model.families.push_back(connectivity(model.setting, "rows (5.11)", graph));
  model.families.back().initial = [graph](const Emit& emit) {
    for (const Side& side : graph.smallest_and_largest()) emit(graph.leaving(side) >= 1);
  };
  for (int i = 0; i < network.node_count(); ++i) {
    if (i != network.source() && !network.is_destination(i)) {
      model.require({"balance", i}, sum(y, network.in(i)) <= sum(y, network.out(i)));  // (5.12)
    }
    for (const int a : network.out(i)) {
      const std::vector<int> edge = arcs_between_ends(network, a);
      if (edge.size() > 1 && a < edge.back())
        model.require(of_arc("oneway", a), sum(y, edge) <= 1);  // (5.13)
    }
  }
  add_arrival_times(model, y);  // (5.14)-(5.16)
  model.require({"size"}, sum(y, IndexRange{0, network.arc_count()}) >=
                              fewest_arcs(model.setting));  // (5.35)
}

}  // namespace treecast::formulations
