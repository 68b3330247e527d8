// A wireless network has no reduction that merges nodes, so one model lasts through all rounds.

#include <fmt/format.h>

#include <algorithm>

#include "cover/bound/presolve.hpp"
#include "discs/improver.hpp"
#include "heuristics/bip.hpp"
#include "reduce/levels.hpp"
#include "run/outcome.hpp"
#include "util/words.hpp"

namespace treecast::cover {
namespace {

void tell_lost_levels(const Run& run, const Network& rest, bool by_dominance) {
  const Reporter& reporter = run.reporter();
  Listing lost;
  for (int node = 0; node < rest.node_count(); ++node) {
    int kept = rest.out(node).first;
    for (const int a : run.network().out(node)) {
      const Arc& arc = run.network().arc(a);
      while (kept < rest.out(node).last && rest.arc(kept).cost < arc.cost) ++kept;
      if (kept < rest.out(node).last && rest.arc(kept).cost == arc.cost) continue;
      lost.add([&] { return reporter.name(node, ">", arc.head); });
    }
  }
  if (lost.empty()) return;
  reporter.tell(
      {Step::Kind::reduction,
       fmt::format("Drop the power levels {}: {}.", lost.text(),
                   by_dominance ? "a lower level with relays reaches the same nodes for less"
                                : "no path through them is in time")});
}

ReducedNetwork reduce_levels(const Run& run) {
  const Network& network = run.network();
  const Switches& on = run.config().switches;
  const Windows windows(network);
  std::vector<char> removed;
  removed.reserve(network.arc_count());
  for (const Arc& arc : network.arcs())
    removed.push_back(static_cast<char>(on.time_windows && !windows.admits(arc)));
  const bool by_dominance = on.level_dominance && !network.timed();
  ReducedNetwork reduced = reduce::without_levels(
      network, removed,
      by_dominance ? reduce::dominated_levels(network, run.config(), run.budget())
                   : std::vector<char>(network.arc_count(), 0));
  if (run.reporter().wants(Step::Kind::reduction))
    tell_lost_levels(run, reduced.network, by_dominance);
  const int levels = reduce::level_count(network);
  run.reporter().note(fmt::format("{} removed {} of {} power levels",
                                  by_dominance ? "level dominance" : "time windows",
                                  levels - reduce::level_count(reduced.network), levels));
  return reduced;
}

}  // namespace

bool is_for_annealing(const Run& run) {
  const Config& config = run.config();
  const Network& network = run.network();
  return config.switches.disc_search && !config.relax && discs::Discs::fits(network) &&
         network.arc_count() >= config.parameters(network).annealing_arcs &&
         size_of(network.destinations()) > config.parameters(network).subset_even_destinations;
}

std::unique_ptr<Presolved> open_wireless(Run& run) {
  if (run.is_over()) return nullptr;
  ReducedNetwork reduced = reduce_levels(run);
  return run.is_over() ? nullptr : Presolved::open(run, std::move(reduced), 0);
}

std::unique_ptr<Presolved> presolve_wireless(Run& run, double effort, ExactMethod solve) {
  if (!run.network().timed()) run.offer(heuristics::bip(run.network()));
  if (is_for_annealing(run)) {
    report_progress(run, Progress::Cause::solution);
    discs::Improver(run, solve).find_first_trees();
    return open_wireless(run);
  }
  std::unique_ptr<Presolved> presolved = open_wireless(run);
  if (!presolved) return nullptr;
  const Parameters& parameters = presolved->model().parameters();
  const Expansion& expansion = presolved->model().expansion();
  TreeFinder& trees = presolved->trees();
  AscentBound& ascent = presolved->ascent();
  const double sweeps = effort * parameters.presolve_sweeps;

  trees.search({}, sweeps);
  if (!run.config().switches.dual_ascent) return presolved;
  ascent.ascend_on_finer_copies();
  ascent.guide(trees, sweeps);
  if (!run.is_over()) trees.intensify(sweeps);
  int before = 0;
  do {
    before = expansion.living_columns();
    ascent.eliminate();
    if (!run.is_over()) ascent.ascend();
  } while (!run.is_over() && expansion.living_columns() < (1 - parameters.presolve_share) * before);
  run.reporter().note(fmt::format("dual ascent and elimination leave {} columns of {}",
                                  expansion.living_columns(), expansion.column_count()));
  return run.is_over() ? nullptr : std::move(presolved);
}

}  // namespace treecast::cover
