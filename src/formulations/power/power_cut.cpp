// Altinkemer, Salman and Bellur's model (2.11)-(2.14): whole powers x, and arcs z for the tree.

#include "formulations/levels.hpp"
#include "formulations/models.hpp"
#include "formulations/power/inequalities.hpp"

namespace treecast::formulations {

void power_cut(Formulation& model) {
  const Network& network = model.setting.network;
  Formulation::expect_nonzeros(reach_sum_terms(network));
  const Levels levels(model.setting, model.setting.on.logic_inequalities);
  const std::vector<Variable> x = levels.exact_choices(model);  // (2.11)
  const std::vector<Variable> z = model.arc_choices("z", false);

  for (int a = 0; a < network.arc_count(); ++a) {
    model.require(of_arc("open", a), z[a] <= sum(x, levels.from(levels.of_arc(a))));  // (2.13)
  }
  model.families.push_back(connectivity(model.setting, "rows (2.12)", CutGraph(network, z)));
  add_chosen_inequalities(model, levels, x);
}

}  // namespace treecast::formulations
