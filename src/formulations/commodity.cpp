#include "formulations/commodity.hpp"

namespace treecast::formulations {

void conserve_flow(Formulation& model, int destination, const std::vector<Variable>& flow) {
  const Network& network = model.setting.network;
  for (int v = 0; v < network.node_count(); ++v) {
    const double demand = v == destination ? 1 : v == network.source() ? -1 : 0;
    model.require({"conserve", destination, -1, model.setting.reduced.original_node(v) + 1},
                  sum(flow, network.in(v)) - sum(flow, network.out(v)) == demand);
  }
}

void limit_resource(Formulation& model, int destination, const std::vector<Variable>& flow) {
  const Setting& setting = model.setting;
  if (!setting.network.timed()) return;
  Sum used;
  for (int a = 0; a < size_of(flow); ++a) {
    if (flow[a].column >= 0) used += setting.delay[a] * flow[a];
  }
  model.require({"limit", destination}, used <= setting.deadline[destination]);
}

std::vector<Variable> flow_within(Formulation& model, int destination,
                                  const std::vector<Variable>& y) {
  std::vector<Variable> flow(y.size());
  for (int a = 0; a < size_of(y); ++a) {
    flow[a] = model.continuous({"f", destination, a}, 0, 1);
    model.require({"open", destination, a}, flow[a] <= y[a]);
  }
  return flow;
}

}  // namespace treecast::formulations
