#include "cover/separate/separator.hpp"

#include <algorithm>
#include <iterator>

#include "cover/model/local_rows.hpp"
#include "cover/observe/vocabulary.hpp"
#include "cover/separate/early_copies.hpp"
#include "cover/separate/late_chains.hpp"
#include "cuts/rhs_two.hpp"
#include "mip/cut_pool.hpp"
#include "util/words.hpp"

namespace treecast::cover {

Separator::Separator(Run& run, CoverModel& model, const Techniques& uses)
    : run_(run),
      model_(model),
      parameters_(model.parameters()),
      uses_(uses),
      flows_(model, run.config().threads, run.budget()),
      stabiliser_(model),
      estimates_(model, flows_) {}

void Separator::separate(mip::Context& context, bool integral) {
  if (context.is_estimate()) return separate_estimate(context, integral);
  separate_solution(context, integral);
}

void Separator::separate_solution(mip::Context& context, bool integral) {
  watch_for_stall(context);
  const Expansion& expansion = model_.expansion();
  // New copies lengthen the solution, so it is looked up anew each time.
  const auto x = [&] { return ColumnValues(context.values()); };
  if (uses_.late_chain_copies)
    add_copies(context, arrivals_on_late_chains(expansion, x(),
                                                {parameters_.chain_use, parameters_.chain_lateness,
                                                 parameters_.chain_grain}));

  std::vector<mip::Cut> local;
  if (uses_.local_rows) local = local_rows(expansion, x(), parameters_.local_row_violation);
  Separation found;
  if (size_of(local) < parameters_.enough_local_rows ||
      (uses_.flows_in_every_round && has_stalled_))
    found = cover_rows(context, integral);
  const int covers = size_of(found.cuts);
  thin_out(found.cuts, context);
  add_cuts(context, std::move(found.cuts), "cover rows");
  add_cuts(context, std::move(local), "local rows");
  if (!integral && wants_rhs_two_cuts(context, covers))
    add_cuts(context, rhs_two_cuts(context), "right-hand-side-2 cuts");

  std::ranges::copy(early_arrivals(context), std::back_inserter(found.late_arrivals));
  add_copies(context, std::move(found.late_arrivals));
}

void Separator::separate_estimate(mip::Context& context, bool integral) {
  run_.statistics().count("estimated rounds", 1);
  has_stalled_ = true;
  const Expansion& expansion = model_.expansion();
  const auto x = [&] { return ColumnValues(context.values()); };
  const int columns = expansion.column_count();
  // In between, the estimate moves to the new copies.
  if (context.round() % 2 == 1 || estimates_.has_run_dry()) {
    if (uses_.late_chain_copies) add_copies(context, estimates_.late_chains(x()));
    add_copies(context, early_arrivals(context));
  }
  if (uses_.local_rows)
    add_cuts(context, local_rows(expansion, x(), parameters_.estimate_local_violation),
             "local rows");
  // The stabilised point hides some cuts, and the chains miss a late path made of early shares.
  const bool is_stuck = estimates_.has_run_dry() && !model_.network().wireless();
  if ((integral || is_stuck) && expansion.column_count() == columns) {
    Separation found = estimates_.by_flows(x());
    add_cuts(context, std::move(found.cuts), "cover rows");
    add_copies(context, std::move(found.late_arrivals));
  }
  if (uses_.rhs_two_cuts) add_cuts(context, rhs_two_cuts(context), "right-hand-side-2 cuts");
  add_cuts(context, estimates_.cover_rows(context), "cover rows");
}

std::vector<NodeTime> Separator::early_arrivals(const mip::Context& context) const {
  std::vector<NodeTime> times;
  if (context.depth() > 0) return times;
  if (uses_.soonest_copies) times = soonest_arrivals(model_.expansion(), parameters_);
  if (uses_.coarse_arrival_copies) {
    std::ranges::copy(
        coarse_arrivals(model_.expansion(), ColumnValues(context.values()), parameters_,
                        has_stalled_ ? 1 : parameters_.first_copy_coarseness),
        std::back_inserter(times));
  }
  return times;
}

/// An easy problem is solved in a few plain rounds, which are far cheaper than stabilised ones.
void Separator::watch_for_stall(const mip::Context& context) {
  if (has_stalled_) return;
  bounds_.push_back(context.proof().bound);
  if (context.depth() == 0 && size_of(bounds_) <= parameters_.stall_rounds) return;
  const double before = bounds_[std::max(size_of(bounds_) - 1 - parameters_.stall_rounds, 0)];
  has_stalled_ = context.depth() > 0 ||
                 bounds_.back() - before <= parameters_.stall_share * (context.cutoff() - before);
}

/// Only the last of its three searches vouches for the solution, and finds late paths.
Separation Separator::cover_rows(mip::Context& context, bool integral) {
  const ColumnValues x(context.values());
  Separation found;
  if (uses_.unlimited_rows && (has_stalled_ || model_.has_loose_limit())) {
    found.cuts = flows_.separate_without_limit(x);
    if (model_.has_loose_limit() && !found.cuts.empty()) return found;
    thin_out(found.cuts, context);
    add_cuts(context, std::exchange(found.cuts, {}), "cover rows");
  }
  if (uses_.stabilised_cuts && has_stalled_ && !integral) {
    const std::vector<double> point = stabiliser_.next_point(context);
    found.cuts = flows_.separate_spread(
        ColumnValues(point),
        context.depth() == 0 ? parameters_.stabilised_rows : parameters_.node_stabilised_rows);
    const mip::SummedPoint solution(context.values());
    std::erase_if(found.cuts, [&](const mip::Cut& cut) {
      return solution.violation(cut.row) < parameters_.stabilised_violation;
    });
    if (size_of(found.cuts) >= parameters_.enough_stabilised_rows) return found;
  }
  Separation exact = flows_.separate(x);
  std::ranges::move(found.cuts, std::back_inserter(exact.cuts));
  return exact;
}

/// One late or missing link violates a row for each destination behind it, and a few of those do
/// the work of all.
void Separator::thin_out(std::vector<mip::Cut>& cuts, const mip::Context& context) const {
  if (size_of(cuts) <= parameters_.thinning_start) return;
  const Expansion& expansion = model_.expansion();
  ByColumn<double> is_alive(expansion.column_count(), 0);
  for (const ColumnId j : expansion.columns()) is_alive[j] = expansion.is_alive(j) ? 1 : 0;
  mip::keep_dissimilar(cuts, context.values(), is_alive.items(), parameters_.thinning_rows,
                       parameters_.thinning_overlap);
}

void Separator::add_cuts(mip::Context& context, std::vector<mip::Cut> cuts, const char* name) {
  if (!cuts.empty()) run_.statistics().count(name, size_of(cuts));
  for (mip::Cut& cut : cuts) context.add_cut(std::move(cut));
}

/// Cover rows, and under deadlines copies, raise the bound more cheaply for as long as they last.
bool Separator::wants_rhs_two_cuts(const mip::Context& context, int covers) const {
  const bool is_too_soon =
      context.depth() == 0 && covers > 0 && context.round() < parameters_.rounds_before_pair_cuts;
  return uses_.rhs_two_cuts && covers <= parameters_.enough_cover_rows && !is_too_soon;
}

std::vector<mip::Cut> Separator::rhs_two_cuts(const mip::Context& context) const {
  const Switches& on = run_.config().switches;
  const bool at_root = context.depth() == 0;
  if (!at_root && !on.pair_cuts) return {};
  const cuts::RhsTwoSearch search{
      .pair_growing = on.pair_cuts,
      .row_criterion = on.row_cuts && at_root,
      .greedy_criterion = on.greedy_cuts && at_root,
      .most_cuts = at_root ? parameters_.root_pair_cuts : parameters_.node_pair_cuts,
      .least_violation = parameters_.pair_cut_violation,
      .most_pairs =
          at_root && !context.is_estimate() ? parameters_.root_pairs : parameters_.node_pairs,
      .uses_of_row = parameters_.pair_cuts_per_row,
      .threads = run_.config().threads};
  std::vector<const mip::Cut*> covers;
  std::vector<const mip::SegmentRow*> rows;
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

std::vector<int> Separator::refine(std::vector<NodeTime> times) {
  const int copies = model_.expansion().copy_count();
  std::vector<int> parents;
  for (const ColumnId parent : model_.refine(std::move(times))) parents.push_back(parent.index());
  if (model_.expansion().copy_count() > copies)
    run_.statistics().count("time copies", model_.expansion().copy_count() - copies);
  return parents;
}

void Separator::take_wishes_of(Separator& lane) {
  std::ranges::copy(std::exchange(lane.wishes_, {}), std::back_inserter(wishes_));
}

std::vector<int> Separator::add_wished_copies() { return refine(std::exchange(wishes_, {})); }

void Separator::add_copies(mip::Context& context, std::vector<NodeTime> times) {
  const Expansion& expansion = model_.expansion();
  std::erase_if(times, [&](NodeTime time) { return !expansion.is_new(time); });
  if (times.empty()) return;
  if (!context.may_split()) {
    std::ranges::copy(times, std::back_inserter(wishes_));
    return context.request_split();
  }
  const CopyId first_new = expansion.copies().last;
  context.split_columns(refine(std::move(times)));
  const Range<CopyId> added{first_new, expansion.copies().last};
  TREECAST_ASSERT(size_of(context.values()) == expansion.column_count(),
                  "the search and the expansion number the columns alike");
  if (!run_.reporter().wants(Step::Kind::cut)) return;
  const CoverVocabulary words(model_, run_.reporter());
  Listing names;
  for (const CopyId c : added) names.add([&] { return words.copy(c); });
  run_.reporter().tell(
      {Step::Kind::cut,
       "Refine: this solution gains time by rounding its arrivals down. Add the copies " +
           names.text() + " at the true ones."});
}

}  // namespace treecast::cover
