#include "formulations/reliability/powers.hpp"

namespace treecast::formulations {

std::vector<Variable> power_columns(Formulation& model) {
  const Network& network = model.setting.network;
  std::vector<Variable> y(network.node_count());
  for (int i = 0; i < network.node_count(); ++i) {
    const IndexRange arcs = network.out(i);
    y[i] = model.continuous({"power", i}, 0,
                            arcs.size() > 0 ? model.setting.cost(arcs.last - 1) : 0, 1);
  }
  return y;
}

std::vector<Variable> powered_arcs(Formulation& model) {
  const Network& network = model.setting.network;
  std::vector<Variable> z = model.arc_choices("z", !network.wireless());
  for (const int d : model.setting.on.entering_rows ? network.destinations() : std::vector<int>()) {
    Sum entering;
    for (const int a : network.in(d)) entering += z[a];
    model.require({"enter", d}, entering == 1);
  }
  if (!network.wireless()) return z;
  const std::vector<Variable> y = power_columns(model);
  for (int a = 0; a < network.arc_count(); ++a) {
    model.require(of_arc("reach", a), y[network.arc(a).tail] >= model.setting.cost(a) * z[a]);
  }
  return z;
}

}  // namespace treecast::formulations
