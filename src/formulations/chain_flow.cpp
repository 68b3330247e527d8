// The strongest compact model, for all six problems: one unit of flow f^d for each destination, on
// the arcs that can reach it in time, within one resource row.
//
// Wired: f^d ≤ y on each arc. Wireless: g^d_k is the flow over all of a node's arcs from level k
// up, and g^d_k ≤ y_k, "its power is at least level k". With no limit, the LP bound is that of the
// set covering model, or of the directed cuts.

#include <optional>

#include "formulations/commodity.hpp"
#include "formulations/levels.hpp"
#include "formulations/models.hpp"
#include "graph/paths.hpp"

namespace treecast::formulations {

namespace {

void bound_by_levels(Formulation& model, const Levels& levels, const std::vector<Variable>& y,
                     int d, const std::vector<Variable>& f) {
  for (int i = 0; i < model.setting.network.node_count(); ++i) {
    Sum above;
    for (int k = levels.of(i).last - 1; k >= levels.of(i).first; --k) {
      const Sum own = sum(f, levels.arcs(k));
      if (own.empty()) continue;  // The level above bounds the same flow more tightly.
      const int a = levels.name("", k).arc;
      const Variable g = model.continuous({"g", d, a}, 0, 1);
      model.require({"chain", d, a}, g == own + above);
      model.require({"level", d, a}, g <= y[k]);
      above = g;
    }
  }
}

}  // namespace

void chain_flow(Formulation& model) {
  const Network& network = model.setting.network;
  Formulation::expect_nonzeros(4.0 * network.arc_count() * size_of(network.destinations()));
  std::optional<Levels> levels;
  if (network.wireless()) levels.emplace(model.setting);
  const std::vector<Variable> y =
      levels ? levels->incremental_choices(model) : model.arc_choices("y", true);

  const std::vector<Time> earliest = fastest_paths(network).distance;
  for (const int d : network.destinations()) {
    const std::vector<Time> latest = latest_times(network, {&d, 1});
    std::vector<Variable> f(network.arc_count());
    for (int a = 0; a < network.arc_count(); ++a) {
      const Arc& arc = network.arc(a);
      if (arc.tail == d || earliest[arc.tail] + arc.time > latest[arc.head]) continue;
      f[a] = model.continuous({"f", d, a}, 0, 1);
      if (!levels) model.require({"open", d, a}, f[a] <= y[a]);
    }
    if (levels) bound_by_levels(model, *levels, y, d, f);
    conserve_flow(model, d, f);
    limit_resource(model, d, f);
  }
}

}  // namespace treecast::formulations
