// F3 of chapter 5, (5.18)-(5.24): a flow for each destination. The thesis's x^k is called f here,
// since x, y and z are kept for columns that buy arcs.

#include "formulations/commodity.hpp"
#include "formulations/models.hpp"

namespace treecast::formulations {

void delay_flow(Formulation& model) {
  const Network& network = model.setting.network;
  Formulation::expect_nonzeros(5.0 * network.arc_count() * size_of(network.destinations()));
  const std::vector<Variable> y = model.arc_choices("y", true);  // (5.18)

  for (const int k : network.destinations()) {
    const std::vector<Variable> f = flow_within(model, k, y);  // (5.22)
    conserve_flow(model, k, f);                                // (5.19)-(5.21)
    limit_resource(model, k, f);                               // (5.23)
  }
}

}  // namespace treecast::formulations
