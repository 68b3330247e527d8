// F1 of chapter 4, (4.2)-(4.7): an arborescence with none of the unreliable paths.

#include "formulations/cut_sets.hpp"
#include "formulations/models.hpp"
#include "formulations/reliability/powers.hpp"
#include "formulations/walks.hpp"

namespace treecast::formulations {

void path_based(Formulation& model) {
  const Network& network = model.setting.network;
  const std::vector<Variable> z = powered_arcs(model);  // (4.2), (4.3)
  model.families.push_back(connectivity(model.setting, "rows (4.4)", CutGraph(network, z)));
  if (!network.timed()) return;

  // (4.5), with |P| the number of arcs. A path that extends an unreliable one needs no row.
  const Time allowed = network.deadline(network.destinations().front());
  Family paths = forbidden_walks(model.setting, z, {network.source()},
                                 [&network, allowed](const std::vector<int>& arcs) {
                                   Time used = 0;
                                   for (const int a : arcs) used += network.arc(a).time;
                                   return used > allowed ? Walk::forbid : Walk::extend;
                                 });
  paths.symbol = "path";
  paths.label = "rows (4.5)";
  paths.reason = "this path from the source is too unreliable to be whole in the tree";
  model.families.push_back(std::move(paths));
}

}  // namespace treecast::formulations
