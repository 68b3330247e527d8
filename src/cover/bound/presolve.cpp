#include "cover/bound/presolve.hpp"

#include <fmt/format.h>

#include "cover/bound/subset_race.hpp"
#include "heuristics/bip.hpp"
#include "reduce/levels.hpp"
#include "util/words.hpp"

namespace treecast::cover {
namespace {

/// Another round is worth its time while the last removed this share.
constexpr double kWorthwhileShare = 0.05;

/// An ascent on finer copies is idle if it closes less than this share of the gap.
constexpr double kWorthwhileGain = 0.03;
constexpr int kMostIdleRounds = 3;
constexpr int kWiredRefinements = 10;
constexpr int kWirelessRefinements = 3;
/// Of the local search. A plain graph has many cheap rounds instead.
constexpr double kSweeps = 2;
constexpr double kTimedWiredSweeps = 0.5;
constexpr double kPlainSweeps = 0.3;

/// Null if the stage has no tree, which proves the run's best one.
std::unique_ptr<Workspace> open_workspace(Run& run, ReducedNetwork stage, std::uint64_t seed) {
  Windows windows(stage.network);
  if (!is_feasible(stage.network, windows.earliest)) {
    run.raise_bound(kInfiniteCost);
    return nullptr;
  }
  return std::make_unique<Workspace>(run, std::move(stage), std::move(windows), seed);
}

/// Dual ascent, on finer copies for as long as that raises its bound.
void ascend_and_refine(Workspace& space, int most_rounds) {
  space.ascend(false);
  Cost best = space.ascent.bound;
  constexpr int kColumnsOfAllRounds = 400'000;
  most_rounds =
      std::min(most_rounds, kColumnsOfAllRounds / std::max(space.expansion.living_columns(), 1));
  for (int round = 0, idle = 0; round < most_rounds && idle < kMostIdleRounds; ++round) {
    space.eliminate();
    if (!space.refine()) return;
    space.ascend(false);
    const Cost gap = space.run.best_cost() - space.stage.offset - best;
    idle = space.ascent.bound > best + kWorthwhileGain * gap ? 0 : idle + 1;
    best = std::max(best, space.ascent.bound);
  }
}

void tell_lost_levels(const Run& run, const ReducedNetwork& stage, bool by_dominance) {
  Listing lost;
  for (int node = 0; node < stage.network.node_count(); ++node) {
    int kept = stage.network.out(node).first;
    for (const int a : run.network().out(node)) {
      const Arc& arc = run.network().arc(a);
      while (kept < stage.network.out(node).last && stage.network.arc(kept).cost < arc.cost) ++kept;
      if (kept < stage.network.out(node).last && stage.network.arc(kept).cost == arc.cost) continue;
      lost.add([&] { return run.name(node) + ">" + run.name(arc.head); });
    }
  }
  if (lost.empty()) return;
  run.tell({Step::Kind::reduction,
            fmt::format("Drop the power levels {}: {}.", lost.text(),
                        by_dominance ? "a lower level with relays reaches the same nodes for less"
                                     : "no path through them is in time")});
}

ReducedNetwork reduce_levels(Run& run) {
  const Network& network = run.network();
  const Windows windows(network);
  std::vector<char> removed;
  removed.reserve(network.arc_count());
  for (const Arc& arc : network.arcs()) {
    removed.push_back(static_cast<char>(run.switches().time_windows && !windows.admits(arc)));
  }
  const bool by_dominance = run.switches().level_dominance && !network.timed();
  ReducedNetwork stage = reduce::without_levels(
      network, removed,
      by_dominance ? reduce::dominated_levels(network, run.threads(), run.budget())
                   : std::vector<char>(network.arc_count(), 0));
  if (run.wants(Step::Kind::reduction)) tell_lost_levels(run, stage, by_dominance);
  const int levels = reduce::level_count(network);
  run.note(fmt::format("{} removed {} of {} power levels",
                       by_dominance ? "level dominance" : "time windows",
                       levels - reduce::level_count(stage.network), levels));
  return stage;
}

/// The rounds for a wired network, each on a new snapshot of the shrinking graph.
class WiredPresolve {
 public:
  WiredPresolve(Run& run, reduce::Reducer& reducer, double effort)
      : run_(run),
        reducer_(reducer),
        effort_(effort),
        random_(run.options().seed),
        best_root_(graph().source()) {}

  std::unique_ptr<Workspace> run() {
    const bool changes_root = graph().is_plain() && run_.switches().several_roots;
    int idle_rounds = 0;
    for (int round = 0; idle_rounds < (changes_root ? kMostIdleRounds : 1); ++round) {
      const int before = reducer_.size().arcs;
      if (round == 0 || idle_rounds == 0 || changed_) reducer_.reduce();
      if (!open(changes_root && round > 0 ? random_terminal() : graph().source())) return nullptr;
      bound_and_eliminate(round);
      if (run_.is_over()) return nullptr;
      idle_rounds = reducer_.size().arcs < (1 - kWorthwhileShare) * before ? 0 : idle_rounds + 1;
    }
    reducer_.reduce();
    if (!open(changes_root && graph().is_terminal(best_root_) ? best_root_ : graph().source()))
      return nullptr;
    return std::move(space_);
  }

 private:
  const reduce::Graph& graph() const { return reducer_.graph(); }

  int random_terminal() {
    std::vector<int> terminals = indices(graph().node_count());
    std::erase_if(terminals, [&](int node) { return !graph().is_terminal(node); });
    return random_.pick(terminals);
  }

  /// False if the run is over.
  bool open(int root) {
    if (run_.is_over()) return false;
    snapshot_ = graph().snapshot(root);
    if (graph().destination_count() == 0) run_.offer(snapshot_, {}, FoundBy::exact);
    if (graph().destination_count() == 0 || graph().is_infeasible()) {
      run_.raise_bound(kInfiniteCost);
      return false;
    }
    space_ = open_workspace(run_, snapshot_, random_.next());
    if (!space_) return false;
    std::vector<int> index(graph().node_count(), -1);
    for (int v = 0; v < size_of(snapshot_.original_nodes); ++v)
      index[snapshot_.original_nodes[v]] = v;
    std::vector<NodeTime> times;
    for (const auto [node, time] : times_) {
      if (index[node] >= 0) times.push_back({index[node], time});
    }
    space_->expansion.refine(std::move(times));
    return true;
  }

  void bound_and_eliminate(int round) {
    const bool timed = space_->stage.network.timed();
    const double sweeps = effort_ * (timed ? kTimedWiredSweeps : kPlainSweeps);
    changed_ = false;
    if (!run_.switches().dual_ascent) return space_->finder.search({}, timed ? sweeps : 0);
    if (round == 0) space_->finder.search({}, 0);
    ascend_and_refine(*space_, kWiredRefinements);
    if (snapshot_.offset + space_->ascent.bound >= best_bound_) {
      best_bound_ = snapshot_.offset + space_->ascent.bound;
      best_root_ = snapshot_.original_nodes[snapshot_.network.source()];
    }
    if (!timed) space_->search_by_ascent(0);
    space_->search_by_ascent(sweeps);
    space_->eliminate();
    if (round == 0) try_subsets_briefly(*space_);
    times_ = space_->expansion.added_times();
    for (NodeTime& entry : times_) entry.node = snapshot_.original_nodes[entry.node];
    if (!run_.switches().elimination || run_.is_over()) return;
    const int before = reducer_.size().arcs;
    reducer_.keep_only(snapshot_, space_->living_arcs());
    changed_ = reducer_.size().arcs < before;
  }

  Run& run_;
  reduce::Reducer& reducer_;
  double effort_;
  Random random_;
  reduce::Snapshot snapshot_;
  std::unique_ptr<Workspace> space_;
  std::vector<NodeTime> times_;  ///< The copies so far, by the graph's nodes.
  int best_root_;
  Cost best_bound_ = 0;
  bool changed_ = false;
};

}  // namespace

std::unique_ptr<Workspace> presolve_wireless(Run& run, double effort) {
  if (!run.network().timed()) run.offer(heuristics::bip(run.network()));
  if (run.is_over()) return nullptr;
  ReducedNetwork stage = reduce_levels(run);
  if (run.is_over()) return nullptr;
  std::unique_ptr<Workspace> space = open_workspace(run, std::move(stage), 0);
  if (!space) return nullptr;
  space->finder.search({}, effort * kSweeps);
  if (!run.switches().dual_ascent) return space;
  const int columns = space->expansion.living_columns();
  ascend_and_refine(*space, kWirelessRefinements);
  space->search_by_ascent(effort * kSweeps);
  if (!run.is_over()) space->finder.intensify(effort * kSweeps);
  int before = 0;
  do {
    before = space->expansion.living_columns();
    space->eliminate();
    if (!run.is_over()) space->ascend(false);
  } while (!run.is_over() && space->expansion.living_columns() < (1 - kWorthwhileShare) * before);
  run.note(fmt::format("dual ascent and elimination leave {} columns of {}",
                       space->expansion.living_columns(),
                       std::max(columns, space->expansion.column_count())));
  return run.is_over() ? nullptr : std::move(space);
}

std::unique_ptr<Workspace> presolve_wired(Run& run, reduce::Reducer& reducer, double effort) {
  std::unique_ptr<Workspace> space = WiredPresolve(run, reducer, effort).run();
  reducer.report();
  return space;
}

}  // namespace treecast::cover
