// The relaxation while it keeps an estimate (proximal.hpp) instead of a basis. The simplex still
// gets every row and bound, so that it can take over at any time.

#include <algorithm>
#include <unordered_map>

#include "mip/relaxation.hpp"

namespace treecast::mip {

ProximalLp Relaxation::proximal_lp(const Domain& domain) {
  ProximalLp lp{.costs = costs_, .columns = domain.columns, .choice_rows = model_rows()};
  for (int i = 0; i < model_rows(); ++i) lp.rows.push_back({&row(i), domain.rows[i]});
  for (const CutPtr& cut : cuts_)
    lp.rows.push_back({&cut->row, {is_in_force(cut) ? 1 : cut->row.lower, cut->row.upper}});
  return lp;
}

void Relaxation::begin_estimating(std::vector<double> values) {
  values.resize(splits_.columns(), 0);
  estimate_ = {std::move(values), simplex_.duals()};
}

bool Relaxation::improve_estimate(const ProximalSteps& steps) {
  const ProximalOutcome outcome =
      improve(proximal_lp(bounds_), steps, ++improvements_, give_up_, *estimate_);
  own_work_ += outcome.work;
  bound_.reset();
  estimated_violation_ = outcome.violation;
  estimated_objective_ = outcome.objective.value_or(-lp::kInfinity);
  return outcome.objective.has_value();
}

std::pair<double, double> Relaxation::probe_estimate(const Domain& narrowed,
                                                     const ProximalSteps& steps) {
  const ProximalLp lp = proximal_lp(narrowed);
  Estimate trial = *estimate_;
  const ProximalOutcome outcome = improve(lp, steps, improvements_, give_up_, trial);
  own_work_ += outcome.work;
  return {outcome.objective.value_or(estimated_objective_), mip::safe_bound(lp, trial).bound};
}

/// The basis is a guess, of any size and rank, which the factorisation mends.
void Relaxation::end_estimating() {
  constexpr double kNoise = 1e-4;
  const Estimate estimate = *std::exchange(estimate_, {});
  const auto is_in_use = [&](int j) { return estimate.values[j] > kNoise; };
  if (pricing_) {
    std::vector<int> missing = indices(splits_.columns());
    std::erase_if(missing, [&](int j) { return !is_in_use(j) || position_of_[j].exists(); });
    enter_columns(std::move(missing));
  }
  const auto basic_if = [](bool is_basic) {
    return lp::Standing{is_basic ? lp::Place::basic : lp::Place::lower};
  };
  for (const Position k : column_at_.ids())
    simplex_.set_column_standing(k.index(), basic_if(is_in_use(column_at_[k])));
  for (int i = 0; i < simplex_.rows(); ++i)
    simplex_.set_row_standing(i, basic_if(estimate.multipliers[i] == 0));
}

WarmStart::SavedEstimate Relaxation::saved_estimate() const {
  WarmStart::SavedEstimate saved{.multipliers = estimate_->multipliers};
  for (int j = 0; j < splits_.columns(); ++j) {
    if (estimate_->values[j] > 0) saved.values.push_back({j, estimate_->values[j]});
  }
  return saved;
}

/// The rows must be restored already. They may have come in another order.
void Relaxation::restore_estimate(const WarmStart& start) {
  const auto& [values, multipliers] = *start.estimate;
  Estimate estimate{std::vector<double>(splits_.columns(), 0),
                    {multipliers.begin(), multipliers.begin() + model_rows()}};
  for (const lp::Entry& entry : values) estimate.values[entry.index] = entry.value;
  std::unordered_map<const Cut*, double> multiplier_of;
  for (int k = 0; k < size_of(start.cuts); ++k)
    multiplier_of[start.cuts[k].first.get()] += multipliers[model_rows() + k];
  for (const CutPtr& cut : cuts_)
    estimate.multipliers.push_back(std::exchange(multiplier_of[cut.get()], 0));
  estimate_ = std::move(estimate);
}

}  // namespace treecast::mip
