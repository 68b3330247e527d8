// The cut loop at one node: solve, look for solutions, fix, separate, and again, until the node
// closes or the bound stops rising.
//
// Every LP is a relaxation, so each safe bound holds, however few rows it has. A fractional
// solution may therefore be branched on at any time. An integral one offers nothing to branch on,
// so its loop goes on until the node closes or the plugin finds nothing to separate. The search
// never takes an LP solution for a true one itself: the plugin checks and reports those.

#include <algorithm>
#include <cmath>

#include "mip/node_processor.hpp"
#include "util/assert.hpp"

namespace treecast::mip {
namespace {

constexpr double kIntegrality = 1e-6;
/// Used when a solution that is integral within `kIntegrality` does not close its node.
constexpr double kFineIntegrality = 1e-11;

}  // namespace

void NodeProcessor::add_cut(Cut cut) {
  cut.known_columns = relaxation_.splits().columns();
  new_cuts_.push_back(std::make_shared<Cut>(std::move(cut)));
}

void NodeProcessor::split_columns(const std::vector<int>& parents) {
  TREECAST_ASSERT(settings_.splits_columns, "a model that splits columns has said so");
  TREECAST_ASSERT(may_split(), "lanes share their columns, so none splits one");
  was_refined_ = true;
  add_split_columns(parents);
}

/// Failing the plugin's own judgement, the node keeps its bound in the final result, so the trouble
/// can never pass for optimality.
NodeProcessor::Progression NodeProcessor::do_without_lp() {
  // Branching with no bounds to guide it cannot go on for long.
  constexpr int kMostTroubledNodes = 10'000;
  const Judgement judgement =
      ++troubled_nodes_ <= kMostTroubledNodes ? plugin_.judge_without_lp(*this) : Judgement{};
  if (judgement.is_closed) return close(Closing::emptied);
  if (judgement.branching && !settings_.relax) return branch({*judgement.branching});
  return close(Closing::unresolved);
}

NodeProcessor::Progression NodeProcessor::solve_lp(lp::Finish finish) {
  lp::Simplex& simplex = relaxation_.simplex();
  const lp::Stop stop{.cutoff = cutoff(), .requested = [&] { return budget_.exhausted(); }};
  lp::Outcome outcome = relaxation_.solve(stop, finish);
  if (outcome == lp::Outcome::infeasible && !relaxation_.infeasibility_is_proved()) {
    simplex.reset_basis();
    outcome = relaxation_.solve(stop, lp::Finish::polished);
    if (outcome == lp::Outcome::infeasible && !relaxation_.infeasibility_is_proved()) {
      return do_without_lp();
    }
  }
  most_rows_ = std::max(most_rows_, simplex.rows());
  if (objectives_.empty() && outcome != lp::Outcome::infeasible) record_gain();
  if (outcome == lp::Outcome::infeasible) return close(Closing::infeasible);
  if (outcome == lp::Outcome::cutoff) return close(Closing::bound);
  if (outcome == lp::Outcome::unbounded && depth() == 0) return Verdict::unbounded;
  if (outcome == lp::Outcome::failed || outcome == lp::Outcome::unbounded) return do_without_lp();

  return take_solution();
}

NodeProcessor::Progression NodeProcessor::take_solution() {
  proof_ = relaxation_.take_bound();
  node_->bound = std::max(node_->bound, proof_.bound);
  if (node_->bound > cutoff()) return close(Closing::bound);
  if (budget_.exhausted()) return Verdict::stopped;
  values_ = relaxation_.values();
  objectives_.push_back(relaxation_.objective());
  for (Monitor* monitor : settings_.monitors) monitor->on_lp(*node_, *this);
  return std::nullopt;
}

/// Of the branching that made this node.
void NodeProcessor::record_gain() {
  if (!node_->origin) return;
  const auto& [question, side, distance, parent_objective] = *node_->origin;
  constexpr double kMemory = 0.9;
  const double gain = std::min(relaxation_.objective(), cutoff()) - parent_objective;
  branching_gain_ = branching_gain_ > 0 ? std::lerp(gain, branching_gain_, kMemory) : gain;
  pseudocosts().record(question, side, distance, relaxation_.objective() - parent_objective);
}

/// Whether the LP's tolerance lets its solution violate all the rows that were just added.
bool NodeProcessor::ignores_new_cuts() const {
  if (new_cuts_.empty()) return false;
  const SummedPoint x(values_);
  return std::ranges::all_of(
      new_cuts_, [&](const CutPtr& cut) { return x.violation(cut->row) > kLeastViolation; });
}

bool NodeProcessor::is_tailing_off() const {
  const Tuning& tuning = settings_.tuning;
  TailingOff rule = depth() == 0 ? tuning.root_tailing : tuning.node_tailing;
  const double now = objectives_.back();
  if (depth() == 0 && tuning.wide_gap < 1 && now < (1 - tuning.wide_gap) * cutoff())
    rule.rounds *= tuning.wide_gap_patience;
  if (settings_.relax || round() < rule.rounds) return false;
  const double before = objectives_[round() - rule.rounds];
  const double gap = cutoff() < lp::kInfinity ? cutoff() - before : 0.1 * std::abs(now);
  // A loop that gains as much as a branching is not done, however much of the gap is left.
  const double worth_a_round = tuning.round_gain_share * branching_gain_;
  if (depth() > 0 && worth_a_round > 0 && now - before > rule.rounds * worth_a_round) return false;
  return now - before <= rule.share * std::max(gap, 1e-6);
}

/// Adds violated rows or new columns to the LP; false if there are none.
bool NodeProcessor::tighten_lp(bool integral) {
  new_cuts_.clear();
  was_refined_ = wants_split_ = false;
  relaxation_.pool().take_violated(SummedPoint(values_), relaxation_.splits(),
                                   settings_.tuning.pool_nonzeros, new_cuts_);
  plugin_.separate(*this, integral);
  std::vector<double> is_free(values_.size());
  for (int j = 0; j < size_of(is_free); ++j)
    is_free[j] = global_.domain().columns[j].upper != 0 ? 1 : 0;
  select_cuts(
      new_cuts_, SummedPoint(values_), SummedPoint(is_free),
      is_estimate() ? settings_.estimating->cuts_per_round : settings_.tuning.cuts_per_round,
      relaxation_.pool());
  if (is_estimate()) drop_repeats(new_cuts_, relaxation_.cuts());
  if (new_cuts_.empty() && !was_refined_) return false;

  if (is_estimate()) {
    relaxation_.age_cuts(settings_.estimating->cut_age, settings_.tuning.stale_row_share);
  } else if (std::ranges::max_element(objectives_) == objectives_.end() - 1) {
    // Rows leave only when the objective is at a new height, so the loop cannot cycle.
    relaxation_.age_cuts(settings_.tuning.cut_age, settings_.tuning.stale_row_share);
  }
  relaxation_.renew_columns(proof_.reduced, size_of(new_cuts_));
  for (const CutPtr& cut : new_cuts_) relaxation_.add_cut(cut);
  for (Monitor* monitor : settings_.monitors) monitor->on_cuts(*node_, *this, new_cuts_);
  if (depth() == 0) drop_zero_columns();
  return true;
}

/// At a solution with nothing to separate or branch on, which should close the node. If the
/// perturbation or the tolerances keep the bound short, asks for a more exact solve.
NodeProcessor::Progression NodeProcessor::settle() {
  if (settings_.relax && finish_ != lp::Finish::perturbed) return Verdict::stopped;
  if (!settings_.relax) plugin_.accept(*this);
  if (node_->bound > cutoff()) return close(Closing::bound);
  if (finish_ != lp::Finish::polished) {
    finish_ = finish_ == lp::Finish::perturbed ? lp::Finish::exact : lp::Finish::polished;
    return std::nullopt;
  }
  const std::vector<Branching> candidates = plugin_.branchings(*this, kFineIntegrality);
  return candidates.empty() ? do_without_lp() : branch(candidates);
}

NodeProcessor::Progression NodeProcessor::branch_at_last(const std::vector<Branching>& candidates) {
  plugin_.find_solutions(*this, true);
  if (node_->bound > cutoff()) return close(Closing::bound);
  const std::vector<Branching> stronger = plugin_.stronger_branchings(*this);
  return branch(stronger.empty() ? candidates : stronger);
}

NodeProcessor::Verdict NodeProcessor::run_cut_loop() {
  Progression verdict;
  while (!verdict) {
    if (should_begin_estimating()) begin_estimating();
    if (is_estimate()) {
      verdict = take_estimated_round();
      continue;
    }
    verdict = solve_lp(finish_);
    if (verdict) break;
    if (ignores_new_cuts()) {
      // Adding them again would never end.
      if (finish_ == lp::Finish::polished) verdict = do_without_lp();
      finish_ = lp::Finish::polished;
      continue;
    }
    if (depth() == 0) owner_.report_root_round();
    if (!settings_.relax) plugin_.find_solutions(*this, false);
    const bool was_inside = domain_.contains(values_);
    if (node_->bound > cutoff()) return close(Closing::bound);
    if (!fix_columns()) return close(Closing::emptied);
    const bool lost_solution = was_inside && !domain_.contains(values_);
    if (owner_.should_stop()) return Verdict::stopped;
    if (lost_solution) continue;

    const std::vector<Branching> candidates = plugin_.branchings(*this, kIntegrality);
    if ((candidates.empty() || !is_tailing_off()) && tighten_lp(candidates.empty())) {
      if (owner_.should_pause()) return Verdict::paused;
      continue;
    }
    // A separator that ran out of time has vouched for nothing.
    if (budget_.exhausted()) return Verdict::stopped;
    if (candidates.empty() && wants_split_) return Verdict::postponed;
    if (candidates.empty() || settings_.relax) {
      verdict = settle();
    } else if (finish_ == lp::Finish::perturbed &&
               objectives_.back() > cutoff() - 1e-5 * std::abs(cutoff())) {
      finish_ = lp::Finish::exact;  // Only the perturbation may be keeping the node open.
    } else {
      verdict = branch_at_last(candidates);
    }
  }
  return *verdict;
}

}  // namespace treecast::mip
