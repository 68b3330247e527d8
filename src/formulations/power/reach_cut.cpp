// The model (2.15)-(2.18), in the powers x alone. Its LP bound is that of (2.2)-(2.5).

#include "formulations/levels.hpp"
#include "formulations/models.hpp"
#include "formulations/power/inequalities.hpp"

namespace treecast::formulations {

void reach_cut(Formulation& model) {
  const Network& network = model.setting.network;
  Formulation::expect_nonzeros(reach_sum_terms(network));
  const Levels levels(model.setting, model.setting.on.logic_inequalities);
  const std::vector<Variable> x = levels.exact_choices(model);  // (2.15)

  CutGraph graph(network);
  for (int a = 0; a < network.arc_count(); ++a) {
    graph.edges.push_back(
        {network.arc(a).tail, network.arc(a).head, sum(x, levels.from(levels.of_arc(a)))});
  }
  model.families.push_back(connectivity(model.setting, "rows (2.16)", std::move(graph)));
  for (int i = 0; i < network.node_count(); ++i)
    model.require({"one", i}, sum(x, levels.of(i)) <= 1);  // (2.17)
  add_chosen_inequalities(model, levels, x);
}

}  // namespace treecast::formulations
