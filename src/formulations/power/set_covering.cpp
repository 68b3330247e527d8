// The set covering model (2.24)-(2.26). Column k is level k.

#include "formulations/levels.hpp"
#include "formulations/models.hpp"
#include "formulations/power/inequalities.hpp"

namespace treecast::formulations {

void set_covering(Formulation& model) {
  const Network& network = model.setting.network;
  const Levels levels(model.setting, model.setting.on.logic_inequalities);
  const std::vector<Variable> x = levels.exact_choices(model);  // (2.24)

  const auto cover = [levels, x, nodes = network.node_count()](const Side& side) {  // (2.25)
    Sum leaving;
    for (int i = 0; i < nodes; ++i) {
      if (side[i]) leaving += sum(x, IndexRange{levels.first_leaving(i, side), levels.of(i).last});
    }
    return leaving >= 1;
  };

  // To separate it exactly, each level is a vertex that all higher levels feed, so that a cut
  // counts each column once.
  Formulation::expect_nonzeros(reach_sum_terms(network));
  CutGraph graph(network);
  for (int k = 0; k < levels.count(); ++k) {
    const int vertex = graph.vertices++;
    graph.edges.push_back(
        {levels.is_lowest(k) ? levels.node(k) : vertex - 1, vertex, sum(x, levels.from(k))});
    for (const int a : levels.arcs(k)) graph.edges.push_back({vertex, network.arc(a).head, {}});
  }
  model.families.push_back(connectivity(model.setting, "rows (2.25)", std::move(graph), cover));
  model.families.back().is_cover = true;
  add_chosen_inequalities(model, levels, x);
}

}  // namespace treecast::formulations
