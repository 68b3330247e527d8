#include "cover/method.hpp"

#include <optional>

#include "cover/bound/presolve.hpp"
#include "cover/branch_and_cut.hpp"
#include "cover/observe/certifier.hpp"
#include "cover/preparation.hpp"
#include "cover/primal/few_relays.hpp"
#include "cover/restarts.hpp"
#include "cover/unlimited_search.hpp"

namespace treecast::cover {
namespace {

/// A certificate has words only for cover rows, right-hand-side-2 cuts and three kinds of question.
Config for_certificate(Config config) {
  Switches& on = config.switches;
  on.elimination = on.local_search = on.local_rows = on.recombination = false;
  on.region_branching = on.lanes = on.subset_search = on.pricing = on.estimates = false;
  on.entry_fees = on.stabilised_cuts = on.disc_search = false;
  config.seed = 0;
  config.node_order.reset();
  return config;
}

/// False if it gave up for a restart.
bool search(Run& run, Preparation& preparation, UnlimitedSearch& unlimited) {
  Presolved* presolved = preparation.presolved();
  if (presolved == nullptr || !prepare_lp(run, *presolved)) return true;
  mip::Settings settings = settings_for(run, presolved->model());
  settings.concurrent_solver = [&](double work) { return unlimited.keep_up(work); };
  std::optional<BranchAndCut> search(std::in_place, run, *presolved, std::move(settings));
  if (advance_unless_reduced(*search, preparation)) return true;
  const mip::Effort effort = search->effort();
  Statistics& done = run.statistics();
  done.iterations += effort.iterations;
  // The next root counts for this one.
  if (done.nodes == 0 && effort.nodes > 1) done.root_bound = search->root_bound();
  done.nodes += effort.nodes - 1;
  search.reset();
  preparation.restart(effort.work);
  return false;
}

}  // namespace

void solve(Run& run) {
  search_with_few_relays(run);
  UnlimitedSearch unlimited(run);
  unlimited.lead();
  for (Cost scaled_for = kInfiniteCost; deserves_new_scale(run, scaled_for);) {
    Preparation preparation(run, 1, solve);
    Presolved* presolved = preparation.presolved();
    if (presolved == nullptr) break;
    CoverModel& model = presolved->model();
    if (unlimited.finds_limit_loose(model)) model.treat_limit_as_loose();
    presolved->trees().adopt_incumbent();
    scaled_for = run.incumbent().cost();
    while (!search(run, preparation, unlimited)) {
    }
  }
  unlimited.conclude();
}

void solve_without_lp(Run& run) {
  const Parameters& parameters = run.config().parameters(run.network());
  search_with_few_relays(run);
  Preparation preparation(run, parameters.heuristic_effort, solve_without_lp);
  Presolved* presolved = preparation.presolved();
  if (presolved == nullptr) return;
  if (run.config().switches.dual_ascent) presolved->ascent().ascend();
  // After annealing it stops, so that the default method never has a worse tree at the same time.
  if (!is_for_annealing(run)) {
    if (run.config().switches.dual_ascent)
      presolved->ascent().guide(presolved->trees(), parameters.heuristic_sweeps);
    if (!run.is_over()) presolved->trees().intensify(2 * parameters.heuristic_sweeps);
  }
  // On a huge network the ascent may give up early, below even the dearest path.
  const std::vector<Cost> distance = cheapest_paths(run.network()).distance;
  for (const int node : run.network().destinations())
    run.raise_bound(distance[node] + run.network().constant());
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
  BranchAndCut(run, whole, settings).advance();
  return certifier.finish(optimum.cost);
}

}  // namespace treecast::cover
