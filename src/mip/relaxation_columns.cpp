// Which columns the simplex holds. Without pricing it has all but those that are zero for good.
//
// With pricing it has only a working set: the basic columns, and a few times as many more that have
// low reduced costs. Time copies repeat each option many times over, and an LP solution uses about
// a hundredth of the columns, so this saves most of each iteration. Each solve brings in the
// columns that it turns out to need (pricing.hpp), so its outcome is that of the whole LP.

#include <algorithm>
#include <cmath>
#include <limits>

#include "mip/pricing.hpp"
#include "mip/relaxation.hpp"
#include "util/assert.hpp"

namespace treecast::mip {
namespace {

/// Of the size of the perturbation, which hides as much.
constexpr double kPerturbedTolerance = 1e-5;

/// The `count` with the least scores, or all, in the order of their columns.
std::vector<int> least_scored(std::vector<std::pair<double, int>> scored, int count) {
  if (count < size_of(scored)) {
    std::ranges::nth_element(scored, scored.begin() + count);
    scored.resize(count);
  }
  std::vector<int> columns(scored.size());
  std::ranges::transform(scored, columns.begin(), &std::pair<double, int>::second);
  std::ranges::sort(columns);
  return columns;
}

}  // namespace

const SegmentRow& Relaxation::row(int i) {
  if (i >= model_rows()) return cuts_[i - model_rows()]->row;
  Cut& own = own_rows_[i];
  if (own.known_columns == 0) {
    own.row = segmented(model_.rows[i]);
    own.known_columns = size_of(model_.columns);
  }
  splits_.extend(own);
  return own.row;
}

const ColumnSubset& Relaxation::held_columns() {
  if (!held_) {
    std::vector<int> columns = column_at_.items();
    std::ranges::sort(columns);
    held_.emplace(std::move(columns), splits_.columns());
  }
  return *held_;
}

void Relaxation::enter_columns(std::vector<int> columns) {
  if (columns.empty()) return;
  const ColumnSubset entering(std::move(columns), splits_.columns());
  std::vector<lp::Column> added;
  for (const int j : entering.members()) {
    added.push_back({costs_[j], bounds_.columns[j].lower, bounds_.columns[j].upper});
    position_of_[j] = column_at_.add(j);
  }
  std::vector<std::vector<lp::Entry>> entries(added.size());
  for (int i = 0; i < simplex_.rows(); ++i) {
    entering.for_each_in(row(i), [&](int k, double value) { entries[k].push_back({i, value}); });
  }
  simplex_.add_columns(added, std::move(entries));
  held_.reset();
}

void Relaxation::remove_columns(const std::vector<char>& removed) {
  if (std::ranges::find(removed, 1) == removed.end()) return;
  simplex_.remove_columns(removed);
  for (const int j : column_at_.items()) position_of_[j] = {};
  erase_marked(column_at_.items(), removed);
  for (const Position k : column_at_.ids()) position_of_[column_at_[k]] = k;
  held_.reset();
}

void Relaxation::hold_just(const std::vector<std::pair<int, lp::Standing>>& columns) {
  std::vector<char> removed(column_at_.size(), 1);
  std::vector<int> missing;
  for (const auto& [j, standing] : columns) {
    if (position_of_[j].exists()) {
      removed[position_of_[j].index()] = 0;
    } else {
      missing.push_back(j);
    }
  }
  remove_columns(removed);
  std::ranges::sort(missing);
  enter_columns(std::move(missing));
}

void Relaxation::split_columns(const std::vector<int>& parents) {
  std::vector<int> children;
  for (const int parent : parents) {
    children.push_back(splits_.columns());
    splits_.split(parent);
    costs_.push_back(costs_[parent]);
    const Domain::Interval bounds = bounds_.columns[parent];
    bounds_.columns.push_back(bounds);
    position_of_.emplace_back();
  }
  held_.reset();
  if (estimate_) estimate_->values.resize(splits_.columns(), 0);
  for (const CutPtr& cut : cuts_) splits_.extend(*cut);
  if (!pricing_) enter_columns(std::move(children));
}

void Relaxation::drop_zero_columns(const Domain& global, double least_share) {
  std::vector<char> removed;
  removed.reserve(column_at_.size());
  for (const Position k : column_at_.ids()) {
    const Domain::Interval& bounds = global.columns[column_at_[k]];
    removed.push_back(static_cast<char>(
        bounds.lower == 0 && bounds.upper == 0 &&
        (estimate_ || simplex_.column_standing(k.index()).place != lp::Place::basic)));
  }
  if (static_cast<double>(std::ranges::count(removed, 1)) > least_share * column_at_.size())
    remove_columns(removed);
}

void Relaxation::renew_columns(const std::vector<double>& reduced, int more_rows) {
  if (!pricing_ || estimate_) return;
  std::vector<std::pair<double, int>> scored;
  // By the reduced cost alone, the set would fill with columns that are cheap but of no use.
  for (int j = 0; j < size_of(reduced); ++j) {
    if (bounds_.columns[j].upper > 0)
      scored.emplace_back(reduced[j] / std::sqrt(std::abs(costs_[j]) + 1), j);
  }
  const int wanted = static_cast<int>(std::min<double>(
      pricing_->least_columns + pricing_->columns_per_row * (simplex_.rows() + more_rows),
      size_of(scored)));
  // A column stays for a while after it would no longer enter, or the same ones would come and go.
  const int tolerated = std::min(2 * wanted, size_of(scored));
  if (tolerated < size_of(scored)) std::ranges::nth_element(scored, scored.begin() + tolerated);
  scored.resize(tolerated);
  std::vector<char> removed(column_at_.size());
  for (const Position k : column_at_.ids()) {
    const lp::Place place = simplex_.column_standing(k.index()).place;
    removed[k.index()] = static_cast<char>(place == lp::Place::lower || place == lp::Place::fixed);
  }
  for (const auto& [score, j] : scored) {
    if (position_of_[j].exists()) removed[position_of_[j].index()] = 0;
  }
  remove_columns(removed);
  std::vector<int> entering = least_scored(std::move(scored), wanted);
  std::erase_if(entering, [&](int j) { return position_of_[j].exists(); });
  enter_columns(std::move(entering));
  own_work_ += 4.0 * size_of(reduced);
}

/// With `cost_weight` 0 the proof is of infeasibility.
lp::SafeBound Relaxation::for_all_columns(lp::SafeBound proof, double cost_weight) {
  proof.reduced = by_column(proof.reduced);
  if (!pricing_) return proof;
  std::vector<WeightedRow> rows;
  for (const lp::Entry& multiplier : proof.multipliers) {
    rows.push_back({&row(multiplier.index), multiplier.value});
    own_work_ += size_of(rows.back().row->segments);
  }
  const std::vector<double> charged = charges(rows, splits_.columns());
  constexpr double kEpsilon = std::numeric_limits<double>::epsilon();
  double loss = 0;
  for (int j = 0; j < splits_.columns(); ++j) {
    if (position_of_[j].exists() || bounds_.columns[j].upper <= 0) continue;
    const double reduced = cost_weight * costs_[j] - charged[j];
    proof.reduced[j] = reduced - kEpsilon * std::abs(reduced);
    if (reduced < 0) loss -= proof.reduced[j] * bounds_.columns[j].upper;
  }
  if (loss > 0) {
    proof.bound -=
        loss * (1 + (splits_.columns() + 4) * kEpsilon) + 2 * kEpsilon * std::abs(proof.bound);
  }
  own_work_ += 2.0 * splits_.columns();
  return proof;
}

/// False if there is none below `-tolerance`.
bool Relaxation::enter_negative_columns(const lp::SafeBound& proof, double tolerance, bool is_ray) {
  std::vector<std::pair<double, int>> scored;
  for (int j = 0; j < splits_.columns(); ++j) {
    const double reduced = proof.reduced[j];
    // Along a ray, the column that costs least for what it mends would block first.
    if (reduced < -tolerance && !position_of_[j].exists())
      scored.emplace_back(is_ray ? costs_[j] / -reduced : reduced, j);
  }
  if (scored.empty()) return false;
  // A fixed number would take many solves where most columns are wanted.
  const int count = pricing_->entering_columns + column_at_.size() / 16;
  enter_columns(least_scored(std::move(scored), count));
  return true;
}

lp::Outcome Relaxation::solve(const lp::Stop& stop, lp::Finish finish) {
  while (true) {
    const lp::Outcome outcome = simplex_.solve(stop, finish);
    bound_.reset();
    if (!pricing_) return outcome;
    if (outcome == lp::Outcome::infeasible) {
      if (!simplex_.infeasibility_is_proved() || infeasibility_is_proved()) return outcome;
      const lp::SafeBound ray = for_all_columns(simplex_.infeasibility_proof(), 0);
      if (enter_negative_columns(ray, kLeastViolation, true) ||
          enter_negative_columns(ray, 0, true))
        continue;
    }
    if (outcome != lp::Outcome::optimal && outcome != lp::Outcome::cutoff) return outcome;
    lp::SafeBound proof = safe_bound();
    if (proof.bound > stop.cutoff) return lp::Outcome::cutoff;
    const bool is_rough = finish == lp::Finish::perturbed && outcome == lp::Outcome::optimal;
    if (!enter_negative_columns(proof, is_rough ? kPerturbedTolerance : 0, false)) {
      bound_ = std::move(proof);
      return outcome;
    }
  }
}

bool Relaxation::infeasibility_is_proved() {
  if (!simplex_.infeasibility_is_proved()) return false;
  return !pricing_ || simplex_.has_empty_bounds() ||
         for_all_columns(simplex_.infeasibility_proof(), 0).bound > 0;
}

}  // namespace treecast::mip
