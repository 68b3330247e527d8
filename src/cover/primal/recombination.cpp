#include "cover/primal/recombination.hpp"

#include <algorithm>

#include "cover/method.hpp"

namespace treecast::cover {
namespace {

constexpr double kLeastUseOfArc = 0.1;
/// The LP's work at the first search, its growth between searches, and each search's share of it.
constexpr double kFirstDueAt = 3e5;
constexpr double kGrowthOfWork = 1.3;
constexpr double kShareOfSearch = 0.1;

bool recombines(const Workspace& space) {
  // A run with a work limit is a recombination itself.
  return space.run.switches().recombination && !space.stage.network.wireless() &&
         !space.run.has_work_limit();
}

}  // namespace

Recombiner::Recombiner(Workspace& space)
    : space_(space), in_use_(space.stage.network.arc_count(), 0), due_at_(kFirstDueAt) {}

void Recombiner::observe(const std::vector<double>& x, double lp_work) {
  if (!recombines(space_)) return;
  std::vector<double> use(in_use_.size(), 0);
  for (int j = 0; j < size_of(x); ++j) {
    const int a = space_.expansion.column(j).arcs.first;
    use[a] += x[j];
    if (use[a] >= kLeastUseOfArc) in_use_[a] = 1;
  }
  if (lp_work < due_at_ || !space_.finder.best()) return;
  due_at_ = kGrowthOfWork * lp_work;
  search(kShareOfSearch * lp_work);
  std::ranges::fill(in_use_, 0);
}

void Recombiner::search(double most_work) {
  const Tree& best = *space_.finder.best();
  std::vector<char> in_best(in_use_.size(), 0);
  for (const int a : best.arcs) in_best[a] = in_use_[a] = 1;
  const ReducedNetwork part = without_other_arcs(space_.stage.network, in_use_);
  std::vector<int> start = indices(part.network.arc_count());
  std::erase_if(start, [&, whole = part.lift(start)](int a) { return !in_best[whole[a]]; });

  const Run& outer = space_.run;
  const Options options{.threads = outer.threads(),
                        .seed = outer.options().seed,
                        .switches = outer.options().switches};
  Run run(outer.instance(), part.network, options, outer.budget());
  run.limit_work(most_work);
  run.offer(start);
  solve(run);
  if (run.best_cost() < best.cost) space_.finder.intensify(0, part.lift(run.best()->arcs));
}

}  // namespace treecast::cover
