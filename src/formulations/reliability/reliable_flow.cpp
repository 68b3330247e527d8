// F3 of chapter 4, (4.20)-(4.27) with (4.29): a binary path t^d for each destination.

#include "formulations/commodity.hpp"
#include "formulations/models.hpp"
#include "formulations/reliability/powers.hpp"

namespace treecast::formulations {

void reliable_flow(Formulation& model) {
  const Network& network = model.setting.network;
  Formulation::expect_nonzeros(5.0 * network.arc_count() * size_of(network.destinations()));
  const std::vector<Variable> y = power_columns(model);  // (4.20)

  for (const int d : network.destinations()) {
    std::vector<Variable> t(network.arc_count());
    for (int a = 0; a < network.arc_count(); ++a) {
      // As corrected, no arc leaves d or enters s: two cycles would pass for a path.
      if (network.arc(a).tail == d) continue;
      t[a] = model.choice({"t", d, a}, 0);
      model.require({"reach", d, a},
                    y[network.arc(a).tail] >= model.setting.cost(a) * t[a]);  // (4.21)
    }
    conserve_flow(model, d, t);   // (4.22)-(4.24)
    limit_resource(model, d, t);  // (4.29)
  }
}

}  // namespace treecast::formulations
