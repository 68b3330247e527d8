#include "cover/primal/lp_heuristics.hpp"

namespace treecast::cover {

LpHeuristics::LpHeuristics(Run& run, const CoverModel& model, TreeFinder& trees,
                           const Techniques& uses, ExactMethod solve)
    : run_(run), model_(model), trees_(trees), work_before_(trees.work()) {
  if (uses.recombination) recombiner_.emplace(run, model, trees, solve);
}

void LpHeuristics::accept(ColumnValues x) {
  std::vector<int> arcs;
  for (const ColumnId j : x.ids()) {
    if (x[j] < 1e-4) continue;
    for (const int a : model_.expansion().opened_by(j)) arcs.push_back(a);
  }
  run_.offer(model_.reduced(), arcs, FoundBy::exact);
}

void LpHeuristics::search_if_due(const mip::Context& context, bool last) {
  const Parameters& parameters = model_.parameters();
  const ColumnValues x(context.values());
  if (recombiner_) recombiner_->observe(x, context.work());
  const bool at_root = context.depth() == 0;
  const bool has_time = static_cast<double>(trees_.work() - work_before_) <=
                        parameters.local_search_share * context.work();
  const bool is_due = (last && at_root) || (has_time && (last || at_root));
  if (!is_due) return;
  if (++searches_ % parameters.improving_period == 0) {
    trees_.intensify(parameters.improving_sweeps);
  } else {
    trees_.search(guide_by(model_.expansion(), x), parameters.guided_sweeps);
  }
}

}  // namespace treecast::cover
