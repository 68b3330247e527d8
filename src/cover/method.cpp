#include "cover/method.hpp"

#include <fmt/format.h>

#include <optional>

#include "cover/bound/presolve.hpp"
#include "cover/bound/subset_race.hpp"
#include "cover/lane.hpp"
#include "cover/observe/certifier.hpp"
#include "cover/observe/vocabulary.hpp"
#include "cover/plugin.hpp"
#include "lp/scaling.hpp"
#include "run/outcome.hpp"

namespace treecast::cover {
namespace {

/// Offers the fastest paths, which always make a tree. Returns whether there is more to do.
bool begin(Run& run) {
  const Network& network = run.network();
  if (network.destinations().size() == 1 && !network.timed()) {
    // One destination is a shortest path, wireless or not.
    run.offer(cheapest_paths(network).path_to(network, network.destinations().front()),
              FoundBy::exact);
    run.reporter().note("with one destination and no limit, the cheapest path is optimal");
    run.raise_bound(run.incumbent().cost());
  } else {
    run.offer(arcs_to_destinations(network, fastest_paths(network).parent));
  }
  return !run.is_over();
}

LpObjective objective_for(const Run& run, const CoverModel& model) {
  constexpr double kScaledCostOfBestTree = 1e4;
  return {model.reduced().offset,
          lp::nearest_power_of_two(kScaledCostOfBestTree / run.incumbent().cost())};
}

mip::Settings settings_for(const Run& run, const CoverModel& model) {
  mip::Settings settings = search_settings(run, objective_for(run, model), model.parameters());
  settings.splits_columns = true;
  // Its dives start where the bound is, and find better trees than depth-first order does.
  settings.node_order = run.config().node_order.value_or(NodeOrder::best_bound);
  return settings;
}

/// They would also spoil the LP's scaling.
void kill_columns_dearer_than(Cost best, CoverModel& model) {
  for (const ColumnId j : model.expansion().columns()) {
    if (model.reduced().offset + model.expansion().column(j).cost > best) model.kill(j);
  }
}

/// False if the budget ran out.
bool add_rows_of_ascent(Presolved& presolved, mip::Search& search, const Budget& budget) {
  const Ascent& ascent = presolved.ascent().latest();
  CoverBuilder builder(presolved.model().expansion(), presolved.model().latest_times());
  for (const Ascent::Row& row : ascent.rows) {
    if (budget.exhausted()) return false;
    mip::Cut cut = builder.build(row.destination, ascent.side_of(row));
    if (const DebugSolution* known = presolved.debug_solution())
      known->check_cut(cut, "a row of dual ascent");
    search.add_initial_cut(std::move(cut));
  }
  return true;
}

void branch_and_cut(Run& run, Presolved& presolved, mip::Settings settings) {
  CoverModel& model = presolved.model();
  const Expansion& expansion = model.expansion();
  const LpObjective objective = objective_for(run, model);
  kill_columns_dearer_than(run.incumbent().cost(), model);
  SubsetRace race(run, model, presolved.ascent().latest());
  if (race.keep_up(0)) return race.conclude();
  settings.concurrent_solver = [&](double work) { return race.keep_up(work); };
  run.reporter().note(fmt::format(
      "the LP starts with {} columns on {} copies, and {} rows from dual ascent",
      expansion.living_columns(), expansion.copy_count(), presolved.ascent().latest().rows.size()));

  const CoverVocabulary words(model, run.reporter());
  Narrator narrator(run, model.reduced(), words, objective);
  if (run.reporter().is_observed()) settings.monitors.push_back(&narrator);
  if (presolved.debug_solution() != nullptr) {
    // It follows one tree down one search, so there are no lanes.
    settings.monitors.push_back(presolved.debug_solution());
  } else if (techniques_for(expansion, run.config()).lanes) {
    settings.make_lane = [&](int number) {
      return make_lane(run, presolved, narrator, objective, number);
    };
  }

  const lp::Model first_lp = model.lp_model(objective.scale);
  const std::vector<bool> integer(first_lp.columns.size(), true);
  CoverPlugin plugin(run, model, presolved.trees(), objective);
  mip::Search search({first_lp, integer, plugin, settings, run.budget()});
  if (!add_rows_of_ascent(presolved, search, run.budget())) return;
  absorb_search(run, search.run(), objective);
  race.conclude();
}

/// Calls `finish` unless the presolve ends the run. `effort` scales its local search.
void presolve_then(Run& run, double effort, const std::function<void(Presolved&)>& finish) {
  if (!begin(run)) return;
  std::optional<reduce::Reducer> reducer;
  const std::unique_ptr<Presolved> presolved =
      run.network().wireless() ? presolve_wireless(run, effort)
                               : presolve_wired(run, reducer.emplace(run), effort);
  if (!presolved || run.is_over()) return;
  report_progress(run, Progress::Cause::solution);
  finish(*presolved);
}

/// A certificate has words only for cover rows, right-hand-side-2 cuts and three kinds of question.
Config for_certificate(Config config) {
  Switches& on = config.switches;
  on.elimination = on.local_search = on.local_rows = on.recombination = false;
  on.region_branching = on.lanes = on.subset_search = false;
  config.seed = 0;
  config.node_order.reset();
  return config;
}

}  // namespace

void solve(Run& run) {
  for (Cost scaled_for = kInfiniteCost; deserves_new_scale(run, scaled_for);) {
    scaled_for = 0;
    presolve_then(run, 1, [&](Presolved& presolved) {
      scaled_for = run.incumbent().cost();
      if (run.config().switches.dual_ascent) {
        presolved.ascent().ascend(KeepRows::yes);
        presolved.ascent().eliminate();
      }
      if (!run.is_over()) branch_and_cut(run, presolved, settings_for(run, presolved.model()));
    });
  }
}

void solve_without_lp(Run& run) {
  const Parameters& parameters = run.config().parameters(run.network());
  presolve_then(run, parameters.heuristic_effort, [&](Presolved& presolved) {
    if (run.config().switches.dual_ascent) {
      presolved.ascent().ascend();
      presolved.ascent().guide(presolved.trees(), parameters.heuristic_sweeps);
    }
    if (!run.is_over()) presolved.trees().intensify(2 * parameters.heuristic_sweeps);
    // On a huge network the ascent may give up early, below even the dearest path.
    const std::vector<Cost> distance = cheapest_paths(run.network()).distance;
    for (const int node : run.network().destinations()) run.raise_bound(distance[node]);
  });
}

std::optional<Certificate> certify(const Run& solved) {
  const Network& network = solved.network();
  const Tree& optimum = *solved.incumbent().tree();
  if (optimum.cost == 0) return Certificate{.cases = {{}}};
  Run run(network, for_certificate(solved.config()), solved.budget(),
          solved.reporter().redirected(nullptr));
  run.offer(optimum.arcs);
  Presolved whole(run, unreduced(network), Windows(network), 0);
  whole.ascent().ascend(KeepRows::yes);
  Certifier certifier(network, objective_for(run, whole.model()).scale);
  mip::Settings settings = settings_for(run, whole.model());
  settings.known_bound = -lp::kInfinity;
  settings.fix_by_probing = false;
  settings.monitors.push_back(&certifier);
  branch_and_cut(run, whole, settings);
  return certifier.finish(optimum.cost);
}

}  // namespace treecast::cover
