// Montemanni, Gambardella and Das's model (2.6)-(2.10): incremental costs, and arcs z for the tree.

#include "formulations/levels.hpp"
#include "formulations/models.hpp"

namespace treecast::formulations {

void arborescence_cut(Formulation& model) {
  const Network& network = model.setting.network;
  const Levels levels(model.setting);
  const std::vector<Variable> y = levels.incremental_choices(model);  // (2.6), (2.8)
  const std::vector<Variable> z = model.arc_choices("z", false);

  for (int a = 0; a < network.arc_count(); ++a) {
    model.require(of_arc("open", a), z[a] <= y[levels.of_arc(a)]);  // (2.9)
  }
  model.families.push_back(connectivity(model.setting, "rows (2.7)", CutGraph(network, z)));
}

}  // namespace treecast::formulations
