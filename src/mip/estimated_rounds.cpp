// The cut loop on an LP that is too large for the simplex to keep up with. A round improves an
// estimate (proximal.hpp), and goes on as with a solution: trees, fixings, rows.
//
// An estimate's safe bound closes nodes and fixes columns as any other does. But its values vouch
// for nothing, so a node that it can neither close nor branch on goes back to the simplex.

#include <algorithm>

#include "mip/node_processor.hpp"

namespace treecast::mip {

bool NodeProcessor::should_begin_estimating() const {
  return settings_.estimating && depth() == 0 && !has_estimated_ && !objectives_.empty() &&
         relaxation_.simplex().rows() >= settings_.estimating->least_rows &&
         relaxation_.work() >= settings_.estimating->start_work;
}

void NodeProcessor::begin_estimating() {
  has_estimated_ = true;
  relaxation_.begin_estimating(values_);
  objectives_.clear();
}

NodeProcessor::Progression NodeProcessor::end_estimating() {
  relaxation_.end_estimating();
  objectives_.clear();
  new_cuts_.clear();
  return std::nullopt;
}

/// Of the bound behind the objective, as a share of the gap.
double NodeProcessor::lag() const {
  return (objectives_.back() - proof_.bound) / (cutoff() - proof_.bound);
}

/// Where the LP is nearly flat, the values drift for long, and the bound stays behind until they
/// stop. Longer steps end that sooner.
ProximalSteps NodeProcessor::next_steps() {
  constexpr double kTolerableLag = 0.25;
  constexpr double kMostBoost = 50;
  if (round() >= 0) {
    step_boost_ =
        std::clamp(lag() > kTolerableLag ? 1.3 * step_boost_ : step_boost_ / 1.1, 1.0, kMostBoost);
  }
  ProximalSteps steps = settings_.estimating->steps;
  steps.step *= step_boost_;
  return steps;
}

bool NodeProcessor::estimate_has_settled() const {
  const Estimating& tuning = *settings_.estimating;
  // The bound lags behind the objective, and may yet close the node.
  if (objectives_.back() > cutoff())
    return round() >= tuning.patience && objectives_[round() - tuning.patience] > cutoff();
  // With nothing left to separate, it has solved the LP once the bound has caught up.
  constexpr int kDryRounds = 3;
  if (dry_rounds_ >= kDryRounds && lag() < 0.05) return true;
  const TailingOff rule = depth() == 0 ? tuning.root_tailing : tuning.node_tailing;
  if (round() < rule.rounds) return false;
  const double before = objectives_[round() - rule.rounds];
  return objectives_.back() - before <= rule.share * (cutoff() - before);
}

/// At an estimate that looks integral. It is a solution, which the bound should soon reach, or it
/// lacks rows or columns.
NodeProcessor::Progression NodeProcessor::settle_estimate() {
  plugin_.accept(*this);
  if (node_->bound > cutoff()) return close(Closing::bound);
  tighten_lp(true);
  if (wants_split_) return Verdict::postponed;
  idle_rounds_ = was_refined_ ? 0 : idle_rounds_ + 1;
  return idle_rounds_ > 2 * settings_.estimating->patience ? end_estimating() : std::nullopt;
}

NodeProcessor::Progression NodeProcessor::take_estimated_round() {
  const Estimating& tuning = *settings_.estimating;
  if (round() >= tuning.most_rounds || !relaxation_.improve_estimate(next_steps()))
    return end_estimating();
  most_rows_ = std::max(most_rows_, relaxation_.simplex().rows());
  if (const Progression verdict = take_solution()) {
    record_gain();
    return verdict;
  }
  if (depth() == 0) owner_.report_root_round();
  plugin_.find_solutions(*this, false);
  if (node_->bound > cutoff()) return close(Closing::bound);
  if (!fix_columns()) return close(Closing::emptied);
  if (owner_.should_stop()) return Verdict::stopped;

  if (!estimate_has_settled()) {
    dry_rounds_ = tighten_lp(false) ? 0 : dry_rounds_ + 1;
    return owner_.should_pause() ? Progression(Verdict::paused) : std::nullopt;
  }
  // Multipliers rise by about a typical cost in a pass, so a row that needs a far dearer column
  // stays unmet. Branching would not mend that.
  constexpr double kHopelessViolation = 0.5;
  if (relaxation_.largest_violation() > kHopelessViolation) return end_estimating();
  const std::vector<Branching> candidates = plugin_.branchings(*this, tuning.least_fraction);
  if (candidates.empty()) return settle_estimate();
  // Only now, as the first rounds show little of it.
  record_gain();
  dry_rounds_ = 0;
  return branch_at_last(candidates);
}

}  // namespace treecast::mip
