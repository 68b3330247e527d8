#include "formulations/algorithms.hpp"

#include <fmt/format.h>

#include "formulations/solving.hpp"
#include "graph/paths.hpp"
#include "heuristics/bip.hpp"
#include "heuristics/h1.hpp"
#include "lp/scaling.hpp"
#include "reduce/reducer.hpp"
#include "run/search_adapter.hpp"

namespace treecast::formulations {

namespace {

/// A first tree gives the LP its scale, and a stopped run something to show.
void offer_first_tree(Run& run) {
  const Network& network = run.network();
  run.offer(arcs_to_destinations(network, fastest_paths(network).parent));
  if (!network.timed())
    run.offer(network.wireless() ? heuristics::bip(network)
                                 : arcs_to_destinations(network, cheapest_paths(network).parent));
}

/// An arc that alone costs more than the best tree would only spoil the LP's scaling. It stays for
/// `--relax`, whose value is the model's and must not depend on a heuristic.
Cost affordable(const Run& run) {
  return run.config().relax ? kInfiniteCost : run.incumbent().cost();
}

/// Writes the model and calls `use` on it, unless the budget runs out first.
void with_model(Run& run, const ReducedNetwork& reduced, Model write,
                const std::function<void(Formulation&)>& use) {
  constexpr double kScaledCost = 1e3;
  Setting setting(reduced, run.config().switches, run.budget());
  setting.cost_scale = lp::nearest_power_of_two(kScaledCost / run.incumbent().cost());
  setting.take_scaled_limits();
  try {
    Formulation model(setting);
    write(model);
    model.list_initial_rows();
    for (const Family& family : model.families) run.statistics().count(family.label, 0);
    use(model);
  } catch (const OutOfBudget&) {
    return;  // The run knows why, and keeps what it has.
  }
}

/// Section 5.6.2: by arc, whether its reduced cost leaves room for a better tree.
std::vector<char> surviving_arcs(const Run& run, const Formulation& model,
                                 const lp::SafeBound& proof) {
  const Setting& setting = model.setting;
  const double room = setting.objective().value_of(run.incumbent().cutoff()) - proof.bound;
  std::vector<char> kept(setting.network.arc_count(), 1);
  for (int j = 0; j < size_of(model.buys); ++j) {
    if (model.buys[j] >= 0 && proof.reduced[j] > room * (1 + 1e-12)) kept[model.buys[j]] = 0;
  }
  return kept;
}

/// One round of 5.7 on the reducer's graph. Returns whether the graph shrank, and needs another.
bool preprocess_or_solve(Run& run, reduce::Reducer& reducer, Model write, Algorithm algorithm) {
  if (run.config().switches.degree_delay) reducer.reduce_by_degree_and_delay();
  const reduce::Graph& graph = reducer.graph();
  const reduce::Snapshot snapshot = graph.snapshot(graph.source());
  const Network& network = snapshot.network;
  if (graph.destination_count() == 0) run.offer(snapshot, {}, FoundBy::exact);
  const Windows windows(network);
  if (graph.destination_count() == 0 || graph.is_infeasible() ||
      !is_feasible(network, windows.earliest)) {
    run.raise_bound(kInfiniteCost);
    return false;
  }
  const int arcs = reducer.size().arcs;
  const ReducedNetwork usable =
      usable_arcs(network, run.config().switches.time_windows, affordable(run));
  const ReducedNetwork reduced{
      usable.network, snapshot.offset,
      [&](const std::vector<int>& chosen) { return snapshot.lift(usable.lift(chosen)); },
      snapshot.original_nodes};
  with_model(run, reduced, write, [&](Formulation& model) {
    if (!run.config().relax) {
      const std::optional<Relaxed> relaxed = solve_relaxation(run, model, Rows::all);
      if (relaxed && run.config().switches.lp_preprocessing) {
        const std::vector<char> survives = surviving_arcs(run, model, relaxed->proof);
        std::vector<char> kept(network.arc_count(), 0);
        const std::vector<int> arc_of = usable.lift(indices(size_of(survives)));
        for (int a = 0; a < size_of(survives); ++a) kept[arc_of[a]] = survives[a];
        reducer.keep_only(snapshot, kept);
      }
    }
    if (reducer.size().arcs < arcs || run.is_over()) return;
    reducer.report();
    run.statistics().count("nodes after preprocessing", reducer.size().nodes);
    run.statistics().count("arcs after preprocessing", reduced.network.arc_count());
    run.statistics().count("destinations after preprocessing", reducer.size().destinations);
    algorithm(run, model);
  });
  return reducer.size().arcs < arcs && !run.is_over();
}

}  // namespace

ReducedNetwork usable_arcs(const Network& network, bool by_windows, Cost most_cost) {
  const Windows windows(network);
  std::vector<char> kept;
  kept.reserve(network.arc_count());
  for (const Arc& arc : network.arcs()) {
    const bool is_timely = by_windows ? windows.admits(arc) : arc.time < kNever;
    kept.push_back(static_cast<char>(is_timely && arc.cost <= most_cost));
  }
  return without_other_arcs(network, kept);
}

void solve_as_stated(Run& run, Model model, Algorithm algorithm) {
  offer_first_tree(run);
  for (Cost scaled_for = kInfiniteCost; deserves_new_scale(run, scaled_for);) {
    scaled_for = run.incumbent().cost();
    with_model(run, usable_arcs(run.network(), false, affordable(run)), model,
               [&](Formulation& written) { algorithm(run, written); });
  }
}

void solve_with_preprocessing(Run& run, Model model, Algorithm algorithm) {
  offer_first_tree(run);
  if (!run.config().relax) {
    // On a large graph, all of the thesis's runs would take longer than the model itself.
    const Parameters& parameters = run.config().parameters(ProblemKind::other);
    const double size = 1.0 * run.network().arc_count() * size_of(run.network().destinations());
    const int repeats =
        run.config().switches.lp_preprocessing
            ? static_cast<int>(std::min<double>(parameters.h1_repeats, parameters.h1_work / size))
            : 0;
    const std::optional<Tree> tree = heuristics::h1_perturbed(
        run.network(), repeats, run.config().seed, run.config().threads, run.budget());
    if (tree) run.offer(tree->arcs);
  }
  for (Cost scaled_for = kInfiniteCost; deserves_new_scale(run, scaled_for);) {
    scaled_for = run.incumbent().cost();
    reduce::Reducer reducer(run);
    while (!run.is_over() && preprocess_or_solve(run, reducer, model, algorithm))
      run.statistics().count("rounds of LP preprocessing", 1);
  }
}

void solve_in_full(Run& run, Formulation& model) {
  model.list_all_rows();
  run.reporter().note(fmt::format("the model has {} rows and {} columns", model.model.rows.size(),
                                  model.model.columns.size()));
  branch_and_cut(run, model);
}

}  // namespace treecast::formulations
