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
    run.offer(cheapest_paths(network).path_to(network, network.destinations().front()),
              FoundBy::exact);
    run.note("with one destination and no limit, the cheapest path is optimal");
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
  settings.splits_columns = true;
  // Its dives start where the bound is, and find better trees than depth-first order does.
  settings.node_order = space.run.options().node_order.value_or(NodeOrder::best_bound);
  // Wireless rows are dense, so the LP gets few of them, and keeps them briefly.
  settings.root_tailing = {wireless ? 10 : 60, 0.02};
  settings.node_tailing = {wireless ? 1 : 4, wireless ? 0.25 : 0.1};
  settings.cuts_per_round = wireless ? 60 : 1000;
  settings.cut_age = wireless ? 2 : 6;
  // Keeping a pooled row up with the new copies costs more than finding it again.
  settings.pool_nonzeros = space.stage.network.timed() ? 0 : 150'000;
  settings.reliability = 2;
  settings.most_probes = 8;
  settings.probe_iterations = wireless ? 20 : 25;
  return settings;
}

double objective_scale(const Run& run) {
  return lp::nearest_power_of_two(kScaledObjective / run.best_cost());
}

/// An audit follows one tree down one search, and a recombination counts the work of one LP.
bool may_use_lanes(const Workspace& space) {
  return space.run.switches().lanes && space.expansion.is_timeless() && !space.witness &&
         !space.run.has_work_limit();
}

/// The search, from the rows of the workspace's dual ascent.
void search(Workspace& space, mip::Settings settings, double scale) {
  Run& run = space.run;
  Expansion& expansion = space.expansion;
  // A column that costs more than the best tree would also spoil the LP's scaling.
  for (int j = 0; j < expansion.column_count(); ++j) {
    if (space.stage.offset + expansion.column(j).cost > run.best_cost()) expansion.kill(j);
  }
  expansion.update_hops();
  SubsetRace rival(space);
  if (rival.keep_up(0)) return rival.conclude();
  settings.rival = [&](double work) { return rival.keep_up(work); };
  run.note(fmt::format("the LP starts with {} columns on {} copies, and {} rows from dual ascent",
                       expansion.living_columns(), expansion.copy_count(),
                       space.ascent.rows.size()));
  const CoverVocabulary words(space);
  Narrator narrator(run, space.stage, words, scale);
  if (run.options().observer != nullptr) settings.monitors.push_back(&narrator);
  if (space.witness) settings.monitors.push_back(&*space.witness);
  if (may_use_lanes(space)) {
    settings.make_lane = [&](int number) { return make_lane(space, narrator, scale, number); };
  }

  const lp::Model model = cover_model(expansion, scale);
  const std::vector<bool> integer(model.columns.size(), true);
  CoverPlugin plugin(space, scale);
  mip::Search tree_search(model, integer, plugin, settings, run.budget());
  CoverBuilder builder(expansion, space.latest_times);
  for (const Ascent::Row& row : space.ascent.rows) {
    if (run.budget().exhausted()) return;
    const std::span<const int> side(space.ascent.growths[row.growth]);
    mip::Cut cut = builder.build(row.destination, side.first(row.size));
    if (space.witness) space.witness->check_cut(cut, "a row of dual ascent");
    tree_search.add_initial_cut(std::move(cut));
  }
  run.absorb(tree_search.run(), space.stage.offset, scale);
  rival.conclude();
}

void branch_and_cut(Workspace& space) {
  if (space.run.switches().dual_ascent) {
    space.ascend(true);
    space.eliminate();
  }
  if (space.run.is_over()) return;
  const double scale = objective_scale(space.run);
  search(space, search_settings(space, scale), scale);
}

void solve_with(Run& run, double effort, const std::function<void(Workspace&)>& finish) {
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

void solve(Run& run) {
  for (Cost scaled_for = kInfiniteCost; run.deserves_new_scale(scaled_for);) {
    scaled_for = 0;
    solve_with(run, 1, [&](Workspace& space) {
      scaled_for = run.best_cost();
      branch_and_cut(space);
    });
  }
}

std::optional<Certificate> certify(const Run& solved) {
  if (solved.best_cost() == 0) return Certificate{.cases = {{}}};
  Options options{.threads = solved.threads(), .switches = solved.options().switches};
  for (const char* name : {"elimination", "local-search", "local-rows", "recombination",
                           "region-branching", "lanes", "subset-search"})
    options.switches[name] = false;
  Run run(solved.instance(), options, solved.budget());
  run.offer(solved.best()->arcs);
  const Network& network = run.network();
  Workspace space(run, without_other_arcs(network, std::vector<char>(network.arc_count(), 1)),
                  Windows(network), 0);
  space.ascend(true);
  const double scale = objective_scale(run);
  Certifier certifier(network, scale);
  mip::Settings settings = search_settings(space, scale);
  settings.known_bound = -lp::kInfinity;
  settings.fix_by_probing = false;
  settings.monitors.push_back(&certifier);
  search(space, settings, scale);
  return certifier.finish(solved.best_cost());
}

void solve_without_lp(Run& run) {
  solve_with(run, 4, [](Workspace& space) {
    if (space.run.switches().dual_ascent) {
      space.ascend(false);
      space.search_by_ascent(10);
    }
    if (!space.run.is_over()) space.finder.intensify(20);
    // On a huge network the ascent may give up early, below even the dearest path.
    const std::vector<Cost> distance = cheapest_paths(space.run.network()).distance;
    for (const int node : space.run.network().destinations()) space.run.raise_bound(distance[node]);
  });
}

}  // namespace treecast::cover
