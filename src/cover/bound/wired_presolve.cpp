// A wired network loses and merges nodes, so each round has a new model, on a snapshot of the
// shrinking graph. What a round eliminates goes back into the graph for the reduction tests.

#include "cover/bound/elimination.hpp"
#include "cover/bound/presolve.hpp"
#include "cover/bound/subset_race.hpp"
#include "util/random.hpp"

namespace treecast::cover {
namespace {

class WiredPresolve {
 public:
  WiredPresolve(Run& run, reduce::Reducer& reducer, reduce::Snapshot& snapshot, double effort)
      : run_(run),
        on_(run.config().switches),
        reducer_(reducer),
        snapshot_(snapshot),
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

  /// The reductions may have taken parts of it, so it can only be followed.
  std::vector<float> guide_by_best_tree() const {
    const std::vector<char> within =
        graph().edges_within(run_.network(), run_.incumbent().tree()->arcs);
    std::vector<float> guide;
    for (const Arc& arc : snapshot_.network.arcs())
      guide.push_back(within[snapshot_.graph_edge[arc.link]] ? 0.01F : 1);
    return guide;
  }

  void bound_and_eliminate(int round) {
    const CoverModel& model = presolved_->model();
    TreeFinder& trees = presolved_->trees();
    AscentBound& ascent = presolved_->ascent();
    const bool timed = model.network().timed();
    const double sweeps = effort_ * model.parameters().presolve_sweeps;
    changed_ = false;
    if (!on_.dual_ascent) {
      trees.search({}, timed ? sweeps : 0);
      return reducer_.extend(std::nullopt);
    }
    if (round == 0) trees.search({}, 0);
    ascent.ascend_on_finer_copies();
    if (snapshot_.offset + ascent.latest().bound >= best_bound_) {
      best_bound_ = snapshot_.offset + ascent.latest().bound;
      best_root_ = snapshot_.original_nodes[snapshot_.network.source()];
    }
    // With no limit, the ascent's own tree is often optimal, and then needs no sweep.
    if (!timed) ascent.guide(trees, 0);
    // A large graph is about to shrink, and its tree is then far quicker to improve.
    const bool is_large =
        graph().is_plain() && model.network().arc_count() > model.parameters().large_graph_arcs;
    if (!is_large) ascent.guide(trees, sweeps);
    if (graph().is_plain() && round > 0 && !run_.is_over())
      trees.search(guide_by_best_tree(), sweeps);
    ascent.eliminate();
    if (round == 0) try_subsets_briefly(run_, model, ascent);
    times_ = model.expansion().added_times();
    for (NodeTime& entry : times_) entry.node = snapshot_.original_nodes[entry.node];
    if (run_.is_over()) return;
    const int before = reducer_.size().arcs;
    reduce_by_dual(run_, reducer_, snapshot_, model, ascent.latest().reduced,
                   snapshot_.offset + ascent.latest().bound);
    changed_ = reducer_.size().arcs < before;
  }

  Run& run_;
  const Switches& on_;
  reduce::Reducer& reducer_;
  reduce::Snapshot& snapshot_;
  double effort_;
  Random random_;
  std::unique_ptr<Presolved> presolved_;
  std::vector<NodeTime> times_;  ///< The copies so far, by the graph's nodes.
  int best_root_;
  Cost best_bound_ = 0;
  bool changed_ = false;
};

/// A plain graph's model has one copy for each node, and one column for each arc.
reduce::ReducedCosts on_graph(const reduce::Graph& graph, const reduce::Snapshot& snapshot,
                              const Expansion& expansion, ByColumn<Cost> reduced, Cost room) {
  reduce::ReducedCosts result{
      std::vector(graph.edge_count(), std::array{kInfiniteCost, kInfiniteCost}),
      std::vector(graph.node_count(), kInfiniteCost),
      std::vector(graph.node_count(), kInfiniteCost), room};
  for (const ColumnId j : expansion.columns()) {
    // The bound has counted a negative one in full already.
    reduced[j] = expansion.is_alive(j) ? std::max(reduced[j], 0.0) : kInfiniteCost;
    const Arc& arc = snapshot.network.arc(expansion.column(j).arcs.first);
    const int e = snapshot.graph_edge[arc.link];
    result.of_edge[e][graph.edge(e).leaving(snapshot.original_nodes[arc.tail])] = reduced[j];
  }
  const ByCopy<Cost> from_root = distances_from_source(expansion, reduced, room);
  const ByCopy<Cost> to_terminal = distances_to_destination(expansion, reduced, room);
  for (const CopyId c : expansion.copies()) {
    const int node = snapshot.original_nodes[expansion.copy(c).node];
    result.from_root[node] = from_root[c];
    result.to_terminal[node] = to_terminal[c];
  }
  return result;
}

}  // namespace

void reduce_by_dual(Run& run, reduce::Reducer& reducer, const reduce::Snapshot& snapshot,
                    const CoverModel& model, ByColumn<Cost> reduced, Cost bound) {
  if (!run.config().switches.elimination) return reducer.extend(std::nullopt);
  reducer.keep_only(snapshot, model.living_arcs());
  if (!reducer.graph().is_plain()) return;
  reducer.extend(on_graph(reducer.graph(), snapshot, model.expansion(), std::move(reduced),
                          run.incumbent().cutoff() - bound));
}

std::unique_ptr<Presolved> presolve_wired(Run& run, reduce::Reducer& reducer,
                                          reduce::Snapshot& snapshot, double effort) {
  std::unique_ptr<Presolved> presolved = WiredPresolve(run, reducer, snapshot, effort).run();
  reducer.report();
  return presolved;
}

}  // namespace treecast::cover
