#include "cover/primal/recombination.hpp"

#include <algorithm>

namespace treecast::cover {
namespace {

Config with_limited_work(Config config, double most_work) {
  config.work_limit = most_work;
  config.node_order.reset();
  // The limit counts the work of one LP, which these would add to unseen.
  config.switches.recombination = config.switches.subset_search = config.switches.lanes = false;
  config.switches.unlimited_search = config.switches.restarts = false;
  return config;
}

}  // namespace

Recombiner::Recombiner(Run& run, const CoverModel& model, TreeFinder& trees, ExactMethod solve)
    : run_(run),
      model_(model),
      trees_(trees),
      solve_(solve),
      in_use_(model.network().arc_count(), 0),
      due_at_(model.parameters().recombination_start) {}

void Recombiner::observe(ColumnValues x, double lp_work) {
  const Parameters& parameters = model_.parameters();
  std::vector<double> use(in_use_.size(), 0);
  for (const ColumnId j : x.ids()) {
    const int a = model_.expansion().column(j).arcs.first;
    use[a] += x[j];
    if (use[a] >= parameters.recombination_use) in_use_[a] = 1;
  }
  if (lp_work < due_at_) return;
  due_at_ = parameters.recombination_growth * lp_work;
  recombine(run_, model_, trees_, solve_, in_use_, parameters.recombination_share * lp_work);
  std::ranges::fill(in_use_, 0);
}

void recombine(Run& run, const CoverModel& model, TreeFinder& trees, ExactMethod solve,
               std::vector<char> in_use, double most_work) {
  if (!trees.best()) return;
  const Tree& best = *trees.best();
  std::vector<char> in_best(in_use.size(), 0);
  for (const int a : best.arcs) in_best[a] = in_use[a] = 1;
  const Network& network = model.network();
  if (!network.timed()) {
    // With both ways of each link the part is plain too, and so has far more reductions.
    const std::vector<char> has_link = links_of(network, marked(in_use));
    for (int a = 0; a < network.arc_count(); ++a) in_use[a] = has_link[network.arc(a).link];
  }
  const ReducedNetwork part = without_other_arcs(network, in_use);
  std::vector<int> start = indices(part.network.arc_count());
  std::erase_if(start, [&, whole = part.lift(start)](int a) { return !in_best[whole[a]]; });

  Run inner(part.network, with_limited_work(run.config(), most_work), run.budget(),
            run.reporter().redirected(nullptr));
  inner.offer(start);
  solve(inner);
  run.statistics().count("recombinations", 1);
  if (inner.incumbent().cost() < best.cost)
    trees.intensify(0, part.lift(inner.incumbent().tree()->arcs));
}

}  // namespace treecast::cover
