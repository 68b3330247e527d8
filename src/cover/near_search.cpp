#include "cover/near_search.hpp"

#include <algorithm>

#include "cover/bound/presolve.hpp"
#include "cover/disc_search.hpp"
#include "cover/method.hpp"
#include "cover/preparation.hpp"
#include "discs/whole_layout.hpp"
#include "heuristics/bip.hpp"
#include "run/outcome.hpp"

namespace treecast::cover {
namespace {

/// So that the multipliers heed every disc, and only cover rows have any.
Config for_plain_rows(Config config) {
  config.switches.elimination = config.switches.pair_cuts = config.switches.chains = false;
  config.switches.subset_search = false;
  return config;
}

void raise_bound_by(Run& run, std::vector<discs::ChargedSide> sides) {
  run.raise_bound(discs::bound_for_layout(run.reporter().instance().problem(), std::move(sides),
                                          run.config().threads, run.budget()));
  report_progress(run, Progress::Cause::round);
}

void search_root(Run& run, Run& inner, discs::Search::Input input) {
  // Pricing the whole layout takes as long as several rounds.
  constexpr double kGainWorthPricing = 0.02;
  discs::Search search(inner, input, solve);
  Cost priced_at = inner.incumbent().bound();
  while (search.is_at_root() && !run.is_over()) {
    search.step(1);
    if (inner.incumbent().cost() < run.incumbent().cost() &&
        run.offer(inner.incumbent().tree()->arcs))
      report_progress(run, Progress::Cause::solution);
    if (search.is_at_root() && inner.incumbent().bound() < (1 + kGainWorthPricing) * priced_at)
      continue;
    priced_at = inner.incumbent().bound();
    raise_bound_by(run, search.root_sides());
  }
  run.statistics().count("estimated rounds", search.tally().rounds);
}

}  // namespace

void solve_near(Run& run, bool with_lp) {
  run.offer(heuristics::bip(run.network()));
  report_progress(run, Progress::Cause::solution);
  discs::Improver improver(run, solve);
  improver.find_first_trees();

  const Budget budget = run.budget().inner();
  Run inner(run.network(), for_plain_rows(run.config()), budget,
            run.reporter().redirected(nullptr));
  inner.offer(run.incumbent().tree()->arcs);
  if (std::unique_ptr<Presolved> presolved = open_wireless(inner)) {
    if (run.config().switches.dual_ascent) presolved->ascent().ascend(KeepRows::yes);
    discs::Search::Input input = input_from(inner, *presolved);
    presolved.reset();
    raise_bound_by(run, input.sides);
    if (with_lp && !run.is_over()) search_root(run, inner, std::move(input));
  }
  if (with_lp) improver.work_until_idle();
}

}  // namespace treecast::cover
