#include "cover/plugin.hpp"

#include <algorithm>

#include "cover/bound/elimination.hpp"
#include "cover/branch/branching.hpp"
#include "cover/model/local_rows.hpp"

#include "cover/branch/region_branching.hpp"
#include "cover/observe/vocabulary.hpp"
#include "cover/separate/late_chains.hpp"
#include "cover/separate/refinement.hpp"
#include "cuts/rhs_two.hpp"
#include "mip/cut_pool.hpp"
#include "util/words.hpp"

namespace treecast::cover {

namespace {

/// A round with this many cheap rows does without the dearer ones.
constexpr int kLocalRowsOfARound = 12;
constexpr int kCoversOfARound = 100;
/// Under deadlines, copies raise the bound more cheaply than right-hand-side-2 cuts at first.
constexpr int kTimedRoundsWithoutRhsTwo = 40;
/// For `coarse_arrivals` and `soonest_arrivals`.
constexpr double kLeastUse = 0.3;
constexpr double kWirelessGrain = 0.1;
constexpr double kSoonestGrain = 0.02;
/// Every so many searches improve the best tree, and the others start from the LP.
constexpr int kSearchesBetweenIntensifying = 8;
/// The root eliminates by distances once its gap has shrunk to this share, or after these rounds.
constexpr double kGapBetweenEliminations = 0.75;
constexpr int kRoundsBetweenEliminations = 5;

/// One late or missing link violates a row for each destination behind it, and a few of those do
/// the work of all. Wireless rows share many columns in any case.
void thin_out(std::vector<mip::Cut>& covers, const Network& network, const std::vector<double>& x) {
  if (network.wireless()) {
    mip::keep_dissimilar(covers, x, network.timed() ? 20 : 50, 1);
  } else if (network.timed()) {
    mip::keep_dissimilar(covers, x, 40, 0.5);
  }
}

}  // namespace

CoverPlugin::CoverPlugin(Workspace& space, double scale)
    : space_(space),
      run_(space.run),
      scale_(scale),
      separator_(space.expansion, space.latest_times, run_.threads(), run_.budget()),
      recombiner_(space),
      work_before_(space.finder.work()) {}

std::vector<mip::Branching> CoverPlugin::branchings(const mip::Context& context, double tolerance) {
  space_.expansion.update_hops();
  return cover::branchings(space_.expansion, context.values(), context.domain(), tolerance);
}

std::vector<mip::Branching> CoverPlugin::stronger_branchings(const mip::Context& context) {
  if (!space_.stage.network.wireless() || space_.stage.network.timed() ||
      !run_.switches().region_branching)
    return {};
  return region_branchings(space_.expansion, context.values(), context.domain());
}

void CoverPlugin::add_cuts(mip::Context& context, std::vector<mip::Cut> cuts, const char* name) {
  if (!cuts.empty()) run_.count(name, size_of(cuts));
  for (mip::Cut& cut : cuts) context.add_cut(std::move(cut));
}

std::vector<mip::Cut> CoverPlugin::rhs_two_cuts(const mip::Context& context) const {
  const Switches& on = run_.switches();
  const bool at_root = context.depth() == 0;
  cuts::RhsTwoSearch search{.pair_growing = on.pair_cuts,
                            .row_criterion = on.row_cuts && at_root,
                            .greedy_criterion = on.greedy_cuts && at_root,
                            .most_cuts = at_root ? 40 : 20,
                            .least_violation = 0.04,
                            .most_pairs = at_root ? 800 : 400,
                            .threads = run_.threads()};
  if (!search.pair_growing && !search.row_criterion && !search.greedy_criterion) return {};
  std::vector<const mip::Cut*> covers;
  std::vector<const lp::Row*> rows;
  for (const mip::CutPtr& cut : context.cuts()) {
    if (cut->family != kCover) continue;
    covers.push_back(cut.get());
    rows.push_back(&cut->row);
  }
  std::vector<mip::Cut> found;
  for (const std::vector<int>& set : cuts::find_rhs_two_sets(rows, context.values(), search)) {
    std::vector<const mip::Cut*> members;
    members.reserve(set.size());
    for (const int row : set) members.push_back(covers[row]);
    found.push_back(rhs_two_cut(members));
  }
  return found;
}

void CoverPlugin::separate(mip::Context& context, bool integral) {
  Expansion& expansion = space_.expansion;
  const bool wireless = expansion.network().wireless();
  if (integral && !run_.options().relax) {
    accept(context);
    if (context.proof().bound > context.cutoff()) return;
  }
  expansion.update_hops();
  const bool timed = expansion.network().timed();
  const bool at_root = context.depth() == 0;
  const bool adds_early = timed && run_.switches().early_copies;
  if (at_root) narrow_windows();
  if (adds_early && !wireless) {
    refine(context, arrivals_on_late_chains(expansion, context.values()));
    expansion.update_hops();
  }

  std::vector<mip::Cut> local;
  if (!wireless && run_.switches().local_rows) local = local_rows(expansion, context.values());
  Separation found;
  if (size_of(local) < kLocalRowsOfARound) found = separator_.separate(context.values());
  const int covers = size_of(found.cuts);
  thin_out(found.cuts, expansion.network(), context.values());
  add_cuts(context, std::move(found.cuts), "cover rows");
  add_cuts(context, std::move(local), "local rows");
  const bool is_too_soon =
      timed && at_root && covers > 0 && context.round() < kTimedRoundsWithoutRhsTwo;
  if (wireless && !integral && !run_.options().relax && covers <= kCoversOfARound && !is_too_soon) {
    add_cuts(context, rhs_two_cuts(context), "right-hand-side-2 cuts");
  }

  std::vector<NodeTime>& times = found.late_arrivals;
  if (adds_early && at_root) {
    std::ranges::copy(soonest_arrivals(expansion, kSoonestGrain), std::back_inserter(times));
    if (wireless)
      std::ranges::copy(coarse_arrivals(expansion, context.values(), kLeastUse, kWirelessGrain),
                        std::back_inserter(times));
  }
  refine(context, std::move(times));
}

/// The columns that this makes late must leave the LP, so it needs an elimination to follow.
void CoverPlugin::narrow_windows() {
  const Switches& on = run_.switches();
  if (!on.window_updates || !on.elimination || run_.options().relax) return;
  if (space_.narrow_windows()) eliminated_at_gap_ = lp::kInfinity;
}

void CoverPlugin::refine(mip::Context& context, std::vector<NodeTime> times) {
  Expansion& expansion = space_.expansion;
  const int copies = expansion.copy_count();
  const std::vector<int> parents = expansion.refine(std::move(times));
  if (expansion.copy_count() == copies) return;
  run_.count("time copies", expansion.copy_count() - copies);
  context.split_columns(parents);
  if (!run_.wants(Step::Kind::cut)) return;
  Listing names;
  for (int c = copies; c < expansion.copy_count(); ++c)
    names.add([&] { return CoverVocabulary(space_).copy(c); });
  run_.tell({Step::Kind::cut,
             "Refine: this solution gains time by rounding its arrivals down. Add the copies " +
                 names.text() + " at the true ones."});
}

void CoverPlugin::report_best(mip::Context& context) const {
  context.report_solution((run_.best_cost() - space_.stage.offset) * scale_);
}

void CoverPlugin::accept(mip::Context& context) {
  const Expansion& expansion = space_.expansion;
  std::vector<int> arcs;
  for (int j = 0; j < size_of(context.values()); ++j) {
    if (context.values()[j] < 1e-4) continue;
    for (const int a : expansion.opened_by(j)) arcs.push_back(a);
  }
  run_.offer(space_.stage, arcs, FoundBy::exact);
  report_best(context);
}

/// Spends a fixed share of the LP's work, counted in operations so that runs repeat exactly.
void CoverPlugin::find_solutions(mip::Context& context, bool last) {
  constexpr double kShareOfWork = 0.12;
  const bool at_root = context.depth() == 0;
  recombiner_.observe(context.values(), context.work());
  const bool is_due =
      static_cast<double>(space_.finder.work() - work_before_) <= kShareOfWork * context.work();
  const bool is_end_of_root = last && at_root;
  if (is_end_of_root || (is_due && (last || at_root))) {
    if (++searches_ % kSearchesBetweenIntensifying == 0) {
      space_.finder.intensify(4);
    } else {
      space_.finder.search(guide_by(space_.expansion, context.values()), 1);
    }
  }
  report_best(context);
}

void CoverPlugin::eliminate(mip::Context& context) {
  if (context.depth() > 0 && context.round() > 0) return;
  const double gap = context.cutoff() - context.proof().bound;
  if (gap > kGapBetweenEliminations * eliminated_at_gap_ &&
      context.round() % kRoundsBetweenEliminations != 0)
    return;
  eliminated_at_gap_ = gap;
  Expansion& expansion = space_.expansion;
  expansion.update_hops();
  std::vector<Cost> reduced = context.proof().reduced;
  for (int j = 0; j < size_of(reduced); ++j) {
    reduced[j] = context.domain().columns[j].upper > 0 ? std::max(reduced[j], 0.0) : kInfiniteCost;
  }
  for (const int j : useless_columns(expansion, reduced, gap * (1 + 1e-12))) context.forbid(j);
}

}  // namespace treecast::cover
