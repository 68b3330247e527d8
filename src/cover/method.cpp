#include "cover/method.hpp"

#include <fmt/format.h>

#include <optional>

#include "cover/plugin.hpp"
#include "cover/presolve.hpp"
#include "lp/scaling.hpp"

namespace treecast::cover {
namespace {

/// The best tree's cost in the LP's units, so that its absolute tolerances are the same relative
/// ones for every instance.
constexpr double kScaledObjective = 1e4;

/// Offers the fastest paths, which always make a tree. Returns whether there is more to do.
bool begin(Run& run) {
  const Network& network = run.network();
  if (network.destinations().size() == 1 && !network.timed()) {
    // One destination is a shortest path, wireless or not.
    run.offer(cheapest_paths(network).path_to(network, network.destinations().front()));
    run.raise_bound(run.best_cost());
  } else {
    run.offer(arcs_to_destinations(network, fastest_paths(network).parent));
  }
  return !run.is_over();
}

/// Each node has one row: at most one level, or at most one entering arc.
lp::Model cover_model(const Expansion& expansion, double scale) {
  const Network& network = expansion.network();
  lp::Model model;
  model.rows.assign(network.node_count(), {.lower = 0, .upper = 1});
  for (int j = 0; j < expansion.column_count(); ++j) {
    const Column& column = expansion.column(j);
    if (!expansion.is_alive(j)) {
      model.columns.push_back({0, 0, 0});
      continue;
    }
    model.columns.push_back({column.cost * scale, 0, 1});
    const Arc& arc = network.arc(column.arcs.first);
    model.rows[network.wireless() ? arc.tail : arc.head].entries.push_back({j, 1});
  }
  for (const int node :
       network.wireless() ? std::vector{network.source()} : network.destinations()) {
    model.rows[node].lower = 1;
  }
  return model;
}

mip::Settings search_settings(const Workspace& space, double scale) {
  const bool wireless = space.stage.network.wireless();
  mip::Settings settings = space.run.search_settings(space.stage.offset, scale);
  if (0) settings.node_order = NodeOrder::best_bound;
  settings.splits_columns = true;
  settings.root_tailing = {static_cast<int>(wireless ? 10 : 30),
                           0.02};
  settings.node_tailing = {static_cast<int>(wireless ? 2 : 4), 0.1};
  settings.cuts_per_round = wireless ? 100 : 1000;
  settings.cut_age = wireless ? 2 : 5;
  settings.pool_nonzeros = 3e5;
  settings.reliability = 2;
  settings.most_probes = 8;
  settings.lookahead = 4;
  settings.probe_iterations = 25;
  return settings;
}

void branch_and_cut(Workspace& space) {
  Run& run = space.run;
  Expansion& expansion = space.expansion;
  if (run.switches().dual_ascent) {
    space.ascend(true);
    space.eliminate();
  }
  if (run.is_over()) return;
  // A column that costs more than the best tree would also spoil the LP's scaling.
  for (int j = 0; j < expansion.column_count(); ++j) {
    if (space.stage.offset + expansion.column(j).cost > run.best_cost()) expansion.kill(j);
  }
  expansion.update_hops();
  run.note(fmt::format("the LP starts with {} columns on {} copies, and {} rows from dual ascent",
                       expansion.living_columns(), expansion.copy_count(),
                       space.ascent.rows.size()));

  const double scale = lp::nearest_power_of_two(kScaledObjective / run.best_cost());
  const lp::Model model = cover_model(expansion, scale);
  const std::vector<bool> integer(model.columns.size(), true);
  const mip::Settings settings = search_settings(space, scale);
  CoverPlugin plugin(space, scale);
  mip::Search search(model, integer, plugin, settings, run.budget());
  CoverBuilder builder(expansion, space.horizons);
  for (const Ascent::Row& row : space.ascent.rows) {
    if (run.budget().exhausted()) return;
    const std::span<const int> side(space.ascent.growths[row.growth]);
    search.add_initial_cut(builder.build(row.destination, side.first(row.size)));
  }
  run.absorb(search.run(), space.stage.offset, scale);
}

void solve_with(Run& run, double effort, void (*finish)(Workspace&)) {
  if (!begin(run)) return;
  std::optional<reduce::Reducer> reducer;
  const std::unique_ptr<Workspace> space = run.network().wireless()
                                               ? presolve_wireless(run, effort)
                                               : presolve_wired(run, reducer.emplace(run), effort);
  if (!space || run.is_over()) return;
  run.report(Progress::Cause::solution);
  finish(*space);
}

}  // namespace

void solve(Run& run) { solve_with(run, 1, branch_and_cut); }

void solve_without_lp(Run& run) {
  solve_with(run, 4, [](Workspace& space) {
    if (space.run.switches().dual_ascent) {
      space.ascend(false);
      space.search_by_ascent(10);
    }
    if (!space.run.is_over()) space.finder.intensify(20);
  });
}

}  // namespace treecast::cover
