#include "mip/relaxation.hpp"

#include <algorithm>
#include <unordered_map>

#include "util/assert.hpp"

namespace treecast::mip {

Relaxation::Relaxation(const lp::Model& model, std::optional<Pricing> pricing,
                       const std::function<bool()>& give_up)
    : simplex_(model, give_up),
      pricing_(pricing),
      give_up_(give_up ? give_up : [] { return false; }),
      bounds_(model),
      splits_(size_of(model.columns)),
      own_rows_(model.rows.size()),
      model_(model),
      column_at_(indices(size_of(model.columns))) {
  for (const Position k : column_at_.ids()) position_of_.push_back(k);
  for (const lp::Column& column : model.columns) costs_.push_back(column.cost);
  if (pricing_) remove_columns(std::vector<char>(model.columns.size(), 1));
}

std::vector<double> Relaxation::by_column(const std::vector<double>& by_position) const {
  std::vector<double> result(splits_.columns(), 0);
  for (const Position k : column_at_.ids()) result[column_at_[k]] = by_position[k.index()];
  return result;
}

void Relaxation::set_bounds(const Domain& domain) {
  const auto update = [](Domain::Interval& held, const Domain::Interval& wanted) {
    const bool differs = held.lower != wanted.lower || held.upper != wanted.upper;
    held = wanted;
    return differs;
  };
  for (const Position k : column_at_.ids()) {
    Domain::Interval& held = bounds_.columns[column_at_[k]];
    if (update(held, domain.columns[column_at_[k]])) {
      simplex_.set_column_bounds(k.index(), held.lower, held.upper);
    }
  }
  TREECAST_ASSERT(std::ranges::all_of(indices(splits_.columns()),
                                      [&](int j) {
                                        return position_of_[j].exists() ||
                                               (domain.columns[j].lower == 0 &&
                                                (pricing_ || domain.columns[j].upper <= 0));
                                      }),
                  "a column outside the simplex may be zero, and must be unless it is priced");
  bounds_.columns = domain.columns;
  for (int i = 0; i < model_rows(); ++i) {
    Domain::Interval& held = bounds_.rows[i];
    if (update(held, domain.rows[i])) simplex_.set_row_bounds(i, held.lower, held.upper);
  }
  if (bounds_.branching_rows == domain.branching_rows) return;
  bounds_.branching_rows = domain.branching_rows;
  enforce_branching_rows();
}

bool Relaxation::is_in_force(const CutPtr& cut) const {
  return std::ranges::find(bounds_.branching_rows, cut) != bounds_.branching_rows.end();
}

void Relaxation::enforce_branching_rows() {
  for (const CutPtr& cut : bounds_.branching_rows) {
    if (std::ranges::find(cuts_, cut) == cuts_.end()) add_cut(cut);
  }
  for (int k = 0; k < size_of(cuts_); ++k) {
    if (cuts_[k]->is_branching_row)
      simplex_.set_row_bounds(model_rows() + k, is_in_force(cuts_[k]) ? 1 : 0, lp::kInfinity);
  }
}

void Relaxation::add_cut(const CutPtr& cut, double multiplier) {
  splits_.extend(*cut);
  lp::Row row{.lower = cut->row.lower, .upper = cut->row.upper};
  const ColumnSubset& held = held_columns();
  held.for_each_in(cut->row, [&](int place, double value) {
    row.entries.push_back({position_of_[held.members()[place]].index(), value});
  });
  simplex_.add_row(row);
  pool_.withdraw(*cut);
  cuts_.push_back(cut);
  ages_.push_back(0);
  if (estimate_) estimate_->multipliers.push_back(multiplier);
}

void Relaxation::remove_cuts(const std::vector<char>& removed) {
  if (std::ranges::find(removed, 1) == removed.end()) return;
  std::vector<char> rows(model_rows(), 0);
  rows.insert(rows.end(), removed.begin(), removed.end());
  simplex_.remove_rows(rows);
  if (estimate_) erase_marked(estimate_->multipliers, rows);
  for (int k = 0; k < size_of(cuts_); ++k) {
    if (removed[k] && !cuts_[k]->is_branching_row) pool_.add(cuts_[k]);
  }
  erase_marked(cuts_, removed);
  erase_marked(ages_, removed);
}

bool Relaxation::is_slack(int row) const {
  return estimate_ ? estimate_->multipliers[row] == 0
                   : simplex_.row_standing(row).place == lp::Place::basic;
}

void Relaxation::age_cuts(int most_age, double least_share) {
  std::vector<char> removed(cuts_.size(), 0);
  int stale = 0;
  for (int k = 0; k < size_of(cuts_); ++k) {
    const bool slack = is_slack(model_rows() + k);
    ages_[k] = slack ? ages_[k] + 1 : 0;
    removed[k] = static_cast<char>(cuts_[k]->is_branching_row ? slack && !is_in_force(cuts_[k])
                                                              : ages_[k] > most_age);
    stale += removed[k];
  }
  if (stale >= least_share * simplex_.rows()) remove_cuts(removed);
}

WarmStart Relaxation::warm_start() const {
  WarmStart start;
  if (estimate_) start.estimate = saved_estimate();
  for (const Position k : column_at_.ids()) {
    const lp::Standing standing = simplex_.column_standing(k.index());
    if (pricing_ || standing.place == lp::Place::basic || standing.place == lp::Place::upper) {
      start.columns.emplace_back(column_at_[k], standing);
    }
  }
  for (int i = 0; i < model_rows(); ++i) start.rows.push_back(simplex_.row_standing(i));
  for (int k = 0; k < size_of(cuts_); ++k) {
    start.cuts.emplace_back(cuts_[k], simplex_.row_standing(model_rows() + k));
  }
  return start;
}

void Relaxation::restore(const WarmStart& start) {
  estimate_.reset();
  std::unordered_multimap<const Cut*, lp::Standing> missing;
  for (const auto& [cut, standing] : start.cuts) missing.emplace(cut.get(), standing);
  const auto place = [&](int k, const Cut& cut) {
    auto wanted = missing.extract(&cut);
    if (wanted) simplex_.set_row_standing(model_rows() + k, wanted.mapped());
    return !wanted.empty();
  };
  std::vector<char> removed(cuts_.size());
  for (int k = 0; k < size_of(cuts_); ++k) removed[k] = static_cast<char>(!place(k, *cuts_[k]));
  remove_cuts(removed);
  if (pricing_) hold_just(start.columns);
  for (const auto& [cut, standing] : start.cuts) {
    if (!missing.contains(cut.get())) continue;
    add_cut(cut);
    place(size_of(cuts_) - 1, *cut);
  }
  std::ranges::fill(ages_, 0);
  enforce_branching_rows();
  for (int i = 0; i < model_rows(); ++i) simplex_.set_row_standing(i, start.rows[i]);

  IdVector<Position, lp::Standing> standings(column_at_.size(), {lp::Place::lower, 0});
  for (const auto& [column, standing] : start.columns) {
    if (position_of_[column].exists()) standings[position_of_[column]] = standing;
  }
  for (const Position k : standings.ids()) simplex_.set_column_standing(k.index(), standings[k]);
  if (start.estimate) restore_estimate(start);
}

}  // namespace treecast::mip
