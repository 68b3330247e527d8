#include "cover/plugin.hpp"

#include "cover/branch/power_branching.hpp"
#include "cover/branch/region_branching.hpp"
#include "cover/branch/wired_branching.hpp"
#include "cover/method.hpp"

namespace treecast::cover {

CoverPlugin::CoverPlugin(Run& run, CoverModel& model, TreeFinder& trees, LpObjective objective)
    : run_(run),
      model_(model),
      objective_(objective),
      uses_(techniques_for(model, run.config())),
      separator_(run, model, uses_),
      heuristics_(run, model, trees, uses_, solve),
      elimination_(model) {}

std::vector<mip::Branching> CoverPlugin::branchings(const mip::Context& context, double tolerance) {
  const auto find = model_.network().wireless() ? power_branchings : wired_branchings;
  return find(model_.expansion(), ColumnValues(context.values()), context.domain(), tolerance);
}

std::vector<mip::Branching> CoverPlugin::stronger_branchings(const mip::Context& context) {
  if (!uses_.region_branching) return {};
  return region_branchings(model_.expansion(), ColumnValues(context.values()), context.domain(),
                           model_.parameters());
}

void CoverPlugin::separate(mip::Context& context, bool integral) {
  if (integral && !run_.config().relax) {
    accept(context);
    if (context.proof().bound > context.cutoff()) return;
  }
  if (uses_.window_updates && context.depth() == 0 && model_.narrow_windows())
    elimination_.make_due();
  separator_.separate(context, integral);
}

void CoverPlugin::accept(mip::Context& context) {
  heuristics_.accept(ColumnValues(context.values()));
  report_best(context);
}

void CoverPlugin::find_solutions(mip::Context& context, bool last) {
  heuristics_.search_if_due(context, last);
  report_best(context);
}

void CoverPlugin::report_best(mip::Context& context) const {
  context.report_solution(objective_.value_of(run_.incumbent().cost()));
}

}  // namespace treecast::cover
