// Methods I and II of section 2.7. With `--relax`, both give the LP bound of the whole model.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "formulations/algorithms.hpp"
#include "formulations/power/cover_matrix.hpp"
#include "formulations/solving.hpp"

namespace treecast::formulations {

namespace {

constexpr double kMostEnumeratedRows = 1 << 22;

/// The arcs with their capacities y, as in Remark 2.3.2.
CutGraph open_arcs(const Network& network, const Levels& levels) {
  CutGraph graph(network);
  for (int a = 0; a < network.arc_count(); ++a) {
    graph.edges.push_back({network.arc(a).tail, network.arc(a).head, {}});
    for (const int k : levels.from(levels.of_arc(a))) graph.edges.back().capacity += Variable{k};
  }
  return graph;
}

bool is_integral(const std::vector<double>& x) {
  return std::ranges::all_of(
      x, [](double value) { return std::abs(value - std::round(value)) < 1e-7; });
}

std::vector<double> rounded(std::vector<double> x) {
  for (double& value : x) value = std::round(value);
  return x;
}

}  // namespace

void method_one(Run& run, Formulation& model) {
  const Network& network = model.setting.network;
  const int n = network.node_count();
  const double size = *model.families.front().size;
  if (size > kMostEnumeratedRows)
    refuse_size(model.setting, fmt::format("{:.7g}", size), kMostEnumeratedRows);
  if (run.config().relax) {
    branch_and_cut(run, model);
    return;
  }
  const Levels levels(model.setting, run.config().switches.logic_inequalities);
  const CutGraph sets(network);
  CoverMatrix matrix(model, levels);
  for (const Side& side : sets.smallest_and_largest()) matrix.add(side);

  while (true) {
    run.statistics().count("iterations of the method", 1);
    const std::optional<std::vector<double>> x = solve_listed(run, matrix.submatrix());
    if (!x) return;
    const std::vector<int> arcs = model.bought_arcs(*x);
    const auto is_covered = [&](const Side& side) {
      return std::ranges::any_of(arcs, [&](int a) {
        const int i = network.arc(a).tail;
        return side[i] && levels.first_leaving(i, side) <= levels.of_arc(a);
      });
    };
    // The whole matrix, row by row. An erased row is implied by one that is there, and so is never
    // violated.
    int added = 0;
    int seen = 0;
    sets.for_each_set(n, [&](const Side& side) {
      if (++seen % 4096 == 0 && run.budget().exhausted()) throw OutOfBudget();
      if (added < n * n && !is_covered(side) && matrix.add(side)) ++added;
    });
    run.statistics().count(model.families.front().label, added);
    if (added == 0) return;
  }
}

void method_two(Run& run, Formulation& model) {
  if (run.config().relax) {
    branch_and_cut(run, model);
    return;
  }
  const Network& network = model.setting.network;
  const Levels levels(model.setting, run.config().switches.logic_inequalities);
  const CutGraph graph = open_arcs(network, levels);
  CoverMatrix matrix(model, levels);
  const auto add = [&](const Side& side) {
    const bool is_new = graph.misses_a_sink(side) && matrix.add(side);
    run.statistics().count(model.families.front().label, is_new ? 1 : 0);
    return is_new;
  };

  Side start(network.node_count(), 0);  // Step 0
  start[network.source()] = 1;
  add(start);
  start[network.arc(network.out(network.source()).first).head] = 1;
  add(start);

  for (bool by_flows = false; true;) {
    run.statistics().count("iterations of the method", 1);
    Formulation submatrix = matrix.submatrix();
    const std::optional<Relaxed> relaxed =
        solve_relaxation(run, submatrix, Rows::listed);  // Step 1
    if (!relaxed) return;
    if (!by_flows && add(graph.reached(relaxed->x))) continue;  // Steps 2 and 3
    if (is_integral(relaxed->x))
      run.offer(model.setting.reduced, model.bought_arcs(relaxed->x), FoundBy::exact);

    if (run.is_over()) return;  // Step 4

    by_flows = false;
    for (const Side& side : graph.violated(relaxed->x, run.budget()))
      by_flows = add(side) || by_flows;  // Steps 6 and 8
    if (by_flows) continue;

    const std::optional<std::vector<double>> x = solve_listed(run, submatrix);  // Step 7
    if (!x || !add(graph.reached(rounded(*x)))) return;
  }
}

}  // namespace treecast::formulations
