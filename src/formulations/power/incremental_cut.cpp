// Leino's model (2.2)-(2.5), on incremental costs.

#include "formulations/levels.hpp"
#include "formulations/models.hpp"

namespace treecast::formulations {

void incremental_cut(Formulation& model) {
  const Network& network = model.setting.network;
  const Levels levels(model.setting);
  const std::vector<Variable> y = levels.incremental_choices(model);  // (2.2), (2.4), (2.5)

  CutGraph graph(network);
  for (int a = 0; a < network.arc_count(); ++a) {
    graph.edges.push_back({network.arc(a).tail, network.arc(a).head, y[levels.of_arc(a)]});
  }
  model.families.push_back(connectivity(model.setting, "rows (2.3)", std::move(graph)));
}

}  // namespace treecast::formulations
