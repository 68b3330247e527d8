// Section 2.6: the directed cut model of a Steiner arborescence in a graph with a vertex for each
// level. Each node's levels are chained at their incremental costs, which takes O(n²) arcs where
// the thesis takes O(n³), for the same LP bound.

#include "formulations/levels.hpp"
#include "formulations/models.hpp"

namespace treecast::formulations {

void steiner_arborescence(Formulation& model) {
  const Network& network = model.setting.network;
  const Levels levels(model.setting);
  const std::vector<Variable> y = levels.incremental_choices(model);  // The arcs into the levels.
  const std::vector<Variable> z = model.arc_choices("z", false);      // The free arcs out of them.

  CutGraph graph(network);
  for (int k = 0; k < levels.count(); ++k) {
    const int vertex = graph.vertices++;
    graph.edges.push_back({levels.is_lowest(k) ? levels.node(k) : vertex - 1, vertex, y[k]});
    for (const int a : levels.arcs(k)) {
      graph.edges.push_back({vertex, network.arc(a).head, z[a]});
      model.require(of_arc("open", a), z[a] <= y[k]);  // A vertex is left only if it is entered.
    }
  }
  model.families.push_back(connectivity(model.setting, "directed cuts", std::move(graph)));
}

}  // namespace treecast::formulations
