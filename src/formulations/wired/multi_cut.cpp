// F4 of chapter 5, (5.25)-(5.29) with (5.36): cuts for each destination in place of its flow rows.

#include <memory>

#include "formulations/commodity.hpp"
#include "formulations/cut_sets.hpp"
#include "formulations/models.hpp"
#include "graph/paths.hpp"

namespace treecast::formulations {

namespace {

/// (5.26), from one graph for each destination.
Family commodity_cuts(const Setting& setting, std::vector<CutGraph> commodities) {
  const auto graphs = std::make_shared<const std::vector<CutGraph>>(std::move(commodities));
  // A set gives the row of every destination outside it at once (5.7.4).
  const auto emit_rows = [graphs](const Side& side, const Emit& emit) {
    for (const CutGraph& graph : *graphs) {
      if (graph.misses_a_sink(side)) emit(graph.leaving(side) >= 1);
    }
  };
  const CutGraph all(setting.network);
  Family family{"cut", "rows (5.26)",
                "each destination's path must leave each set that holds the source and misses it"};
  family.separate = [graphs, emit_rows, &setting](const std::vector<double>& x, bool /*integral*/,
                                                  const Emit& emit) {
    for (const CutGraph& graph : *graphs) {
      for (const Side& side : graph.violated(x, setting.budget)) emit_rows(side, emit);
    }
  };
  family.enumerate = [all, emit_rows](const Emit& emit) {
    all.for_each_set(all.vertices, [&](const Side& side) { emit_rows(side, emit); });
  };
  family.initial = [all, emit_rows](const Emit& emit) {
    for (const Side& side : all.smallest_and_largest()) emit_rows(side, emit);
  };
  family.size = graphs->empty() ? 0 : size_of(*graphs) * graphs->front().set_count(all.vertices);
  return family;
}

}  // namespace

void multi_cut(Formulation& model) {
  const Network& network = model.setting.network;
  Formulation::expect_nonzeros(5.0 * network.arc_count() * size_of(network.destinations()));
  const std::vector<Variable> y = model.arc_choices("y", true);  // (5.25)
  // As corrected, β_k is the fewest arcs of any path, not the arcs of the cheapest one.
  const std::vector<int> beta =
      shortest_paths(network, network.node_count(), [](int /*arc*/) { return 1; }).distance;

  std::vector<CutGraph> commodities;
  for (const int k : network.destinations()) {
    const std::vector<Variable> f = flow_within(model, k, y);                           // (5.27)
    limit_resource(model, k, f);                                                        // (5.28)
    model.require({"hops", k}, sum(f, IndexRange{0, network.arc_count()}) >= beta[k]);  // (5.36)
    commodities.emplace_back(network, f).sinks = {k};
  }
  model.families.push_back(commodity_cuts(model.setting, std::move(commodities)));
}

}  // namespace treecast::formulations
