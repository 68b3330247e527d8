// A wired network loses and merges nodes, so each round has a new model, on a snapshot of the
// shrinking graph. What a round eliminates goes back into the graph for the reduction tests.

#include "cover/bound/presolve.hpp"
#include "cover/bound/subset_race.hpp"
#include "util/random.hpp"

namespace treecast::cover {
namespace {

class WiredPresolve {
 public:
  WiredPresolve(Run& run, reduce::Reducer& reducer, double effort)
      : run_(run),
        on_(run.config().switches),
        reducer_(reducer),
        effort_(effort),
        random_(run.config().seed),
        best_root_(graph().source()) {}

  std::unique_ptr<Presolved> run() {
    const Parameters& parameters = run_.config().parameters(run_.network());
    const bool changes_root = graph().is_plain() && on_.several_roots;
    int idle_rounds = 0;
    for (int round = 0; idle_rounds < (changes_root ? parameters.idle_roots : 1); ++round) {
      const int before = reducer_.size().arcs;
      if (round == 0 || idle_rounds == 0 || changed_) reducer_.reduce();
      if (!open(changes_root && round > 0 ? random_terminal() : graph().source())) return nullptr;
      bound_and_eliminate(round);
      if (run_.is_over()) return nullptr;
      const bool has_paid = reducer_.size().arcs < (1 - parameters.presolve_share) * before;
      idle_rounds = has_paid ? 0 : idle_rounds + 1;
    }
    reducer_.reduce();
    if (!open(changes_root && graph().is_terminal(best_root_) ? best_root_ : graph().source()))
      return nullptr;
    return std::move(presolved_);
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
    presolved_ = Presolved::open(run_, snapshot_, random_.next());
    if (!presolved_) return false;
    std::vector<int> index(graph().node_count(), -1);
    for (int v = 0; v < size_of(snapshot_.original_nodes); ++v)
      index[snapshot_.original_nodes[v]] = v;
    std::vector<NodeTime> times;
    for (const auto [node, time] : times_) {
      if (index[node] >= 0) times.push_back({index[node], time});
    }
    presolved_->model().refine(std::move(times));
    return true;
  }

  void bound_and_eliminate(int round) {
    const CoverModel& model = presolved_->model();
    TreeFinder& trees = presolved_->trees();
    AscentBound& ascent = presolved_->ascent();
    const bool timed = model.network().timed();
    const double sweeps = effort_ * model.parameters().presolve_sweeps;
    changed_ = false;
    if (!on_.dual_ascent) return trees.search({}, timed ? sweeps : 0);
    if (round == 0) trees.search({}, 0);
    ascent.ascend_on_finer_copies();
    if (snapshot_.offset + ascent.latest().bound >= best_bound_) {
      best_bound_ = snapshot_.offset + ascent.latest().bound;
      best_root_ = snapshot_.original_nodes[snapshot_.network.source()];
    }
    // With no limit, the ascent's own tree is often optimal, and then needs no sweep.
    if (!timed) ascent.guide(trees, 0);
    ascent.guide(trees, sweeps);
    ascent.eliminate();
    if (round == 0) try_subsets_briefly(run_, model, ascent);
    times_ = model.expansion().added_times();
    for (NodeTime& entry : times_) entry.node = snapshot_.original_nodes[entry.node];
    if (!on_.elimination || run_.is_over()) return;
    const int before = reducer_.size().arcs;
    reducer_.keep_only(snapshot_, model.living_arcs());
    changed_ = reducer_.size().arcs < before;
  }

  Run& run_;
  const Switches& on_;
  reduce::Reducer& reducer_;
  double effort_;
  Random random_;
  reduce::Snapshot snapshot_;
  std::unique_ptr<Presolved> presolved_;
  std::vector<NodeTime> times_;  ///< The copies so far, by the graph's nodes.
  int best_root_;
  Cost best_bound_ = 0;
  bool changed_ = false;
};

}  // namespace

std::unique_ptr<Presolved> presolve_wired(Run& run, reduce::Reducer& reducer, double effort) {
  std::unique_ptr<Presolved> presolved = WiredPresolve(run, reducer, effort).run();
  reducer.report();
  return presolved;
}

}  // namespace treecast::cover
