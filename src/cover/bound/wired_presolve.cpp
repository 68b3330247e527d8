// A wired network loses and merges nodes, so each round has a new model, on a snapshot of the
// shrinking graph. What a round eliminates goes back into the graph for the reduction tests.

#include "cover/bound/presolve.hpp"
#include "cover/bound/subset_race.hpp"
#include "util/random.hpp"

namespace treecast::cover {
namespace {

class WiredPresolve {
 public:
  WiredPresolve(Run& run, reduce::Reducer& reducer, reduce::Snapshot& snapshot, double effort,
                ExactMethod solve, double block_work)
      : run_(run),
        parameters_(run.config().parameters(run.network())),
        on_(run.config().switches),
        reducer_(reducer),
        snapshot_(snapshot),
        effort_(effort),
        solve_(solve),
        block_work_(block_work),
        random_(run.config().seed),
        best_root_(graph().original_node(graph().source())) {}

  std::unique_ptr<Presolved> run() {
    const bool changes_root = graph().is_plain() && on_.several_roots;
    int idle_rounds = 0;
    for (int round = 0; idle_rounds < (changes_root ? parameters_.idle_roots : 1); ++round) {
      const int before = reducer_.size().arcs;
      if (round == 0 || idle_rounds == 0 || changed_) reducer_.reduce();
      if (round == 0 && !graph().is_plain()) split();
      if (round == 0 && has_many_destinations()) reducer_.tabulate_if_narrow();
      if (!open(changes_root && round > 0 ? random_terminal() : graph().source())) return nullptr;
      bound_and_eliminate(round);
      if (run_.is_over()) return nullptr;
      // While the quicker tests remove most of the graph, the tables can wait.
      constexpr double kShareOfQuickRound = 0.3;
      const bool tabulates =
          has_many_destinations() && reducer_.size().arcs > kShareOfQuickRound * before;
      if (tabulates) reducer_.tabulate(std::exchange(table_work_, parameters_.table_work));
      changed_ = changed_ || tabulates;
      const double share = tabulates ? parameters_.table_share : parameters_.presolve_share;
      idle_rounds = reducer_.size().arcs < (1 - share) * before ? 0 : idle_rounds + 1;
    }
    split();
    reducer_.reduce();
    if (!open(changes_root ? best_root() : graph().source())) return nullptr;
    return std::move(presolved_);
  }

 private:
  const reduce::Graph& graph() const { return reducer_.graph(); }

  bool has_many_destinations() const {
    const reduce::Size& size = reducer_.size();
    return graph().is_plain() && size.destinations >= parameters_.many_destinations &&
           size.destinations >= parameters_.many_destinations_share * size.nodes;
  }

  void split() {
    // A block's tolerance is relative to its own arcs, which may then cost far more than the tree.
    const Cost of_arcs = run_.incumbent().cost() - run_.network().constant();
    if (run_.network().constant() < 0 && kOptimalityTolerance * of_arcs > run_.incumbent().step())
      return;
    reducer_.split([&](const Network& block) {
      Config config = run_.config();
      config.work_limit =
          std::min(config.work_limit.value_or(kInfiniteCost),
                   std::max(parameters_.block_work * block.link_count(), block_work_));
      const Budget budget = run_.budget().inner();
      Run inner(block, std::move(config), budget, run_.reporter().redirected(nullptr));
      solve_(inner);
      run_.statistics().iterations += inner.statistics().iterations;
      run_.statistics().count("blocks", 1);
      return inner.incumbent().is_proved() ? inner.incumbent().tree() : std::nullopt;
    });
  }

  int random_terminal() {
    std::vector<int> terminals = indices(graph().node_count());
    std::erase_if(terminals, [&](int node) { return !graph().is_terminal(node); });
    return random_.pick(terminals);
  }

  int best_root() const {
    for (int node = 0; node < graph().node_count(); ++node) {
      if (graph().original_node(node) == best_root_ && graph().is_terminal(node)) return node;
    }
    return graph().source();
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
    for (int v = 0; v < size_of(snapshot_.graph_node); ++v) index[snapshot_.graph_node[v]] = v;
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

  /// Whether it eliminates so little that a better tree would not help yet.
  bool ascent_is_weak() {
    presolved_->ascent().eliminate();
    const CoverModel& model = presolved_->model();
    return !run_.is_over() && model.expansion().living_columns() >
                                  (1 - parameters_.weak_ascent_share) * model.network().arc_count();
  }

  void improve_trees(int round, double sweeps) {
    const CoverModel& model = presolved_->model();
    TreeFinder& trees = presolved_->trees();
    // A large graph is about to shrink, and its tree is then far quicker to improve.
    const bool is_large =
        graph().is_plain() && model.network().arc_count() > parameters_.large_graph_arcs;
    if (!is_large) presolved_->ascent().guide(trees, sweeps);
    if (!graph().is_plain() || round == 0 || run_.is_over()) return;
    trees.search(guide_by_best_tree(), sweeps);
    if (!on_.recombination || run_.is_over() || !is_large) return;
    std::vector<char> arcs = trees.tried_arcs();
    // The ascent's arcs make a far better tree. That takes as long as a round, so it is only for a
    // graph whose LP is still far off.
    constexpr double kVeryLarge = 3;
    if (model.network().arc_count() > kVeryLarge * parameters_.large_graph_arcs &&
        has_many_destinations() && !std::exchange(has_tried_ascent_, true)) {
      const ByColumn<Cost>& reduced = presolved_->ascent().latest().reduced;
      for (const ColumnId j : reduced.ids()) {
        if (reduced[j] == 0) arcs[model.expansion().column(j).arcs.first] = 1;
      }
    }
    recombine(run_, model, trees, solve_, std::move(arcs), 0);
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
    if (round == 0 && has_many_destinations() && ascent_is_weak()) {
      reducer_.keep_only(snapshot_, model.living_arcs());
      return reducer_.extend_lightly();
    }
    improve_trees(round, sweeps);
    ascent.eliminate();
    if (round == 0) try_subsets_briefly(run_, model, ascent);
    times_ = model.expansion().added_times();
    for (NodeTime& entry : times_) entry.node = snapshot_.graph_node[entry.node];
    if (run_.is_over()) return;
    const int before = reducer_.size().arcs;
    reduce_by_dual(run_, reducer_, snapshot_, model,
                   Dual{ascent.latest().reduced, snapshot_.offset + ascent.latest().bound});
    changed_ = reducer_.size().arcs < before;
  }

  Run& run_;
  const Parameters& parameters_;
  const Switches& on_;
  reduce::Reducer& reducer_;
  reduce::Snapshot& snapshot_;
  double effort_;
  ExactMethod solve_;
  double block_work_;
  double table_work_ = parameters_.first_table_work;
  bool has_tried_ascent_ = false;
  Random random_;
  std::unique_ptr<Presolved> presolved_;
  std::vector<NodeTime> times_;  ///< The copies so far, by the graph's nodes.
  int best_root_;                ///< An original node.
  Cost best_bound_ = 0;
  bool changed_ = false;
};

}  // namespace

std::unique_ptr<Presolved> presolve_wired(Run& run, reduce::Reducer& reducer,
                                          reduce::Snapshot& snapshot, double effort,
                                          ExactMethod solve, double block_work) {
  std::unique_ptr<Presolved> presolved =
      WiredPresolve(run, reducer, snapshot, effort, solve, block_work).run();
  reducer.report();
  return presolved;
}

}  // namespace treecast::cover
