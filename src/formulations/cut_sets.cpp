#include "formulations/cut_sets.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <set>

#include "graph/max_flow.hpp"

namespace treecast::formulations {

namespace {

constexpr double kInUse = 1e-7;

MaxFlow flow_at(const CutGraph& graph, const std::vector<double>& x, FlowGraph& storage) {
  constexpr double kNoLimit = 1e9;
  std::vector<FlowArc> arcs;
  for (const CutGraph::Edge& edge : graph.edges) {
    const double capacity = edge.capacity.empty() ? kNoLimit : edge.capacity.value(x);
    if (capacity > kInUse) arcs.push_back({edge.tail, edge.head, capacity});
  }
  storage = FlowGraph(std::move(arcs), indices(graph.vertices));
  MaxFlow flow;
  flow.attach(storage);
  flow.add_source(graph.source);
  return flow;
}

Side all_but(int vertices, const std::vector<int>& outside) {
  Side side(vertices, 1);
  for (const int vertex : outside) side[vertex] = 0;
  return side;
}

}  // namespace

CutGraph::CutGraph(const Network& network)
    : vertices(network.node_count()), source(network.source()), sinks(network.destinations()) {}

CutGraph::CutGraph(const Network& network, const std::vector<Variable>& capacities)
    : CutGraph(network) {
  for (int a = 0; a < network.arc_count(); ++a)
    edges.push_back({network.arc(a).tail, network.arc(a).head, capacities[a]});
}

Sum CutGraph::leaving(const Side& side) const {
  Sum total;
  for (const Edge& edge : edges) {
    if (side[edge.tail] && !side[edge.head]) total += edge.capacity;
  }
  return total;
}

Side CutGraph::reached(const std::vector<double>& x) const {
  FlowGraph storage;
  return all_but(vertices, flow_at(*this, x, storage).far_sink_side());
}

bool CutGraph::misses_a_sink(const Side& side) const {
  return std::ranges::any_of(sinks, [&](int sink) { return !side[sink]; });
}

std::vector<Side> CutGraph::violated(const std::vector<double>& x, const Budget& budget) const {
  FlowGraph storage;
  MaxFlow flow = flow_at(*this, x, storage);
  std::set<Side> sides;
  for (const int sink : sinks) {
    flow.clear_flow();
    if (budget.exhausted() || flow.push(sink, 1) > 1 - 1e-5) continue;
    sides.insert(all_but(vertices, flow.sink_side()));
    sides.insert(all_but(vertices, flow.far_sink_side()));
  }
  return {sides.begin(), sides.end()};
}

std::vector<Side> CutGraph::smallest_and_largest() const {
  if (sinks.empty()) return {};
  std::vector<Side> sides{Side(vertices, 0)};
  sides.front()[source] = 1;
  for (const int sink : sinks) sides.push_back(all_but(vertices, {sink}));
  return sides;
}

double CutGraph::set_count(int count) const {
  return std::ldexp(1 - std::ldexp(1.0, -size_of(sinks)), std::min(count - 1, 1023));
}

void CutGraph::for_each_set(int count, const std::function<void(const Side&)>& visit) const {
  Side side(vertices, 0);
  side[source] = 1;
  for (int carry = 0; carry < count && !sinks.empty();) {
    if (misses_a_sink(side)) visit(side);
    for (carry = 0; carry < count; ++carry) {
      if (carry != source && std::exchange(side[carry], static_cast<char>(!side[carry])) == 0)
        break;
    }
  }
}

Family connectivity(const Setting& setting, const char* label, CutGraph graph,
                    std::function<lp::Row(const Side&)> row) {
  const auto shared = std::make_shared<const CutGraph>(std::move(graph));
  const int count = row ? setting.network.node_count() : shared->vertices;
  if (!row) row = [shared](const Side& side) { return shared->leaving(side) >= 1; };
  return {
      .symbol = "cut",
      .label = label,
      .reason = "the message must leave each set that holds the source and misses a destination",
      .separate =
          [shared, row, &setting](const std::vector<double>& x, bool integral, const Emit& emit) {
            std::vector<double> whole = x;
            for (double& value : whole) value = std::round(value);
            for (const Side& side : integral ? std::vector<Side>{shared->reached(whole)}
                                             : shared->violated(x, setting.budget)) {
              if (shared->misses_a_sink(side) && !setting.budget.exhausted()) emit(row(side));
            }
          },
      .enumerate =
          [shared, row, count](const Emit& emit) {
            shared->for_each_set(count, [&](const Side& side) { emit(row(side)); });
          },
      .size = shared->set_count(count)};
}

}  // namespace treecast::formulations
