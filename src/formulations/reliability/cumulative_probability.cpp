// F2 of chapter 4, (4.8)-(4.16) with (4.19): τ_i is the log of the reliability of the path to i.

#include <algorithm>

#include "formulations/cut_sets.hpp"
#include "formulations/models.hpp"
#include "formulations/reliability/powers.hpp"

namespace treecast::formulations {

void cumulative_probability(Formulation& model) {
  const Setting& setting = model.setting;
  const Network& network = setting.network;
  const double log_q_s = -setting.start;
  const double log_alpha = log_q_s - setting.latest_deadline();

  const std::vector<Variable> z = powered_arcs(model);  // (4.8), (4.9)
  model.families.push_back(connectivity(setting, "rows (4.10)", CutGraph(network, z)));
  std::vector<Variable> tau(network.node_count());
  for (int i = 0; i < network.node_count(); ++i) {
    tau[i] = i == network.source() ? model.continuous({"tau", i}, log_q_s, log_q_s)  // (4.12)
                                   : model.continuous({"tau", i}, log_alpha, 0);  // (4.13), (4.14)
  }
  for (int a = 0; a < network.arc_count(); ++a) {
    const int j = network.arc(a).tail;
    const int i = network.arc(a).head;
    const double log_q = -setting.delay[a];
    const double big_m = -log_alpha - log_q;                                           // (4.18)
    model.require(of_arc("chain", a), tau[i] <= tau[j] + log_q + big_m * (1 - z[a]));  // (4.19)
  }
}

}  // namespace treecast::formulations
