// One node of the search: solve, look for solutions, fix, separate, and again, until the node
// closes or the bound stops rising.

#include <algorithm>
#include <cmath>

#include "mip/search.hpp"

namespace treecast::mip {
namespace {

constexpr double kIntegrality = 1e-6;
/// Used when a solution that is integral within `kIntegrality` does not close its node.
constexpr double kFineIntegrality = 1e-11;

}  // namespace

void Search::add_cut(Cut cut) {
  cut.known_columns = relaxation_.splits().columns();
  new_cuts_.push_back(std::make_shared<Cut>(std::move(cut)));
}

void Search::split_columns(const std::vector<int>& parents) {
  was_refined_ = true;
  if (parents.empty()) return;
  relaxation_.split_columns(parents);
  for (const int parent : parents) {
    global_.columns.push_back(global_.columns[parent]);
    domain_.columns.push_back(domain_.columns[parent]);
    integer_.push_back(integer_[parent]);
    values_.push_back(0);
  }
}

/// Failing the plugin's own judgement, the node keeps its bound in the final result, so the trouble
/// can never pass for optimality.
Search::Verdict Search::do_without_lp() {
  // Branching with no bounds to guide it cannot go on for long.
  constexpr int kMostTroubledNodes = 10'000;
  const Judgement judgement =
      ++troubled_nodes_ <= kMostTroubledNodes ? plugin_.judge_without_lp(*this) : Judgement{};
  if (judgement.is_closed) return close(Closing::emptied);
  if (judgement.branching && !settings_.relax) return branch({*judgement.branching});
  unresolved_bound_ = std::min(unresolved_bound_, node_.bound);
  return close(Closing::unresolved);
}

Search::Verdict Search::solve_lp(lp::Finish finish) {
  lp::Simplex& simplex = relaxation_.simplex();
  const lp::Stop stop{.cutoff = cutoff_, .requested = [&] { return budget_.exhausted(); }};
  lp::Outcome outcome = simplex.solve(stop, finish);
  if (outcome == lp::Outcome::infeasible && !simplex.infeasibility_is_proved()) {
    simplex.reset_basis();
    outcome = simplex.solve(stop, lp::Finish::polished);
    if (outcome == lp::Outcome::infeasible && !simplex.infeasibility_is_proved()) {
      return do_without_lp();
    }
  }
  ending_.rows = std::max(ending_.rows, simplex.rows());
  if (objectives_.empty() && node_.key >= 0 && outcome != lp::Outcome::infeasible) {
    brancher_.pseudocosts().record(node_.key, node_.side, node_.distance,
                                   simplex.working_objective() - node_.parent_objective);
  }
  if (outcome == lp::Outcome::infeasible) return close(Closing::infeasible);
  if (outcome == lp::Outcome::cutoff) return close(Closing::bound);
  if (outcome == lp::Outcome::unbounded && node_.depth == 0) return Verdict::unbounded;
  if (outcome == lp::Outcome::failed || outcome == lp::Outcome::unbounded) return do_without_lp();

  proof_ = relaxation_.safe_bound();
  node_.bound = std::max(node_.bound, proof_.bound);
  if (node_.bound > cutoff_) return close(Closing::bound);
  if (outcome == lp::Outcome::stopped) return Verdict::stopped;
  values_ = relaxation_.values();
  objectives_.push_back(simplex.working_objective());
  for (Monitor* monitor : settings_.monitors) monitor->on_lp(node_, *this);
  return Verdict::open;
}

/// Whether the LP's tolerance lets its solution violate all the rows that were just added.
bool Search::ignores_new_cuts() const {
  return !new_cuts_.empty() && std::ranges::all_of(new_cuts_, [&](const CutPtr& cut) {
    return violation(cut->row, values_) > kLeastViolation;
  });
}

bool Search::is_tailing_off() const {
  const TailingOff& rule = node_.depth == 0 ? settings_.root_tailing : settings_.node_tailing;
  if (settings_.relax || round() < rule.rounds) return false;
  const double now = objectives_.back();
  const double before = objectives_[round() - rule.rounds];
  const double gap = cutoff_ < lp::kInfinity ? cutoff_ - before : 0.1 * std::abs(now);
  return now - before <= rule.share * std::max(gap, 1e-6);
}

/// Adds violated rows or new columns to the LP; false if there are none.
bool Search::tighten_lp(bool integral) {
  new_cuts_.clear();
  was_refined_ = false;
  relaxation_.pool().take_violated(values_, relaxation_.splits(), settings_.pool_nonzeros,
                                   new_cuts_);
  plugin_.separate(*this, integral);
  select_cuts(new_cuts_, values_, settings_.cuts_per_round, relaxation_.pool());
  if (new_cuts_.empty() && !was_refined_) return false;

  // Rows leave only when the objective is at a new height, so the loop cannot cycle.
  if (std::ranges::max_element(objectives_) == objectives_.end() - 1)
    relaxation_.age_cuts(settings_.cut_age);
  for (const CutPtr& cut : new_cuts_) relaxation_.add_cut(cut);
  for (Monitor* monitor : settings_.monitors) monitor->on_cuts(node_, *this, new_cuts_);
  if (node_.depth == 0) relaxation_.drop_zero_columns(global_);
  return true;
}

/// At a solution with nothing to separate or branch on, which should close the node. If the
/// perturbation or the tolerances keep the bound short, asks for a more exact solve.
Search::Verdict Search::settle(lp::Finish& finish) {
  if (settings_.relax && finish != lp::Finish::perturbed) return Verdict::stopped;
  if (!settings_.relax) plugin_.accept(*this);
  if (node_.bound > cutoff_) return close(Closing::bound);
  if (finish != lp::Finish::polished) {
    finish = finish == lp::Finish::perturbed ? lp::Finish::exact : lp::Finish::polished;
    return Verdict::open;
  }
  const std::vector<Branching> candidates = plugin_.branchings(*this, kFineIntegrality);
  return candidates.empty() ? do_without_lp() : branch(candidates);
}

Search::Verdict Search::process() {
  objectives_.clear();
  new_cuts_.clear();
  lp::Finish finish = lp::Finish::perturbed;
  Verdict verdict = Verdict::open;
  while (verdict == Verdict::open) {
    verdict = solve_lp(finish);
    if (verdict != Verdict::open) break;
    if (ignores_new_cuts()) {
      // Adding them again would never end.
      if (finish == lp::Finish::polished) return do_without_lp();
      finish = lp::Finish::polished;
      continue;
    }
    if (node_.depth == 0) report(Progress::Cause::round);
    if (!settings_.relax) plugin_.find_solutions(*this, false);
    const bool was_inside = domain_.contains(values_);
    if (node_.bound > cutoff_) return close(Closing::bound);
    if (!fix_columns()) return close(Closing::emptied);
    const bool lost_solution = was_inside && !domain_.contains(values_);
    if (limit_reached()) return Verdict::stopped;
    if (lost_solution) continue;

    const std::vector<Branching> candidates = plugin_.branchings(*this, kIntegrality);
    if ((candidates.empty() || !is_tailing_off()) && tighten_lp(candidates.empty())) continue;
    // A separator that ran out of time has vouched for nothing.
    if (budget_.exhausted()) return Verdict::stopped;
    if (candidates.empty() || settings_.relax) {
      verdict = settle(finish);
    } else if (finish == lp::Finish::perturbed &&
               objectives_.back() > cutoff_ - 1e-5 * std::abs(cutoff_)) {
      finish = lp::Finish::exact;  // Only the perturbation may be keeping the node open.
    } else {
      plugin_.find_solutions(*this, true);
      if (node_.bound > cutoff_) return close(Closing::bound);
      const std::vector<Branching> stronger = plugin_.stronger_branchings(*this);
      verdict = branch(stronger.empty() ? candidates : stronger);
    }
  }
  return verdict;
}

}  // namespace treecast::mip
