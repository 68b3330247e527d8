#include "mip/relaxation.hpp"

#include <algorithm>
#include <unordered_map>

#include "util/assert.hpp"

namespace treecast::mip {

Relaxation::Relaxation(const lp::Model& model, const std::function<bool()>& give_up)
    : simplex_(model, give_up),
      bounds_(model),
      splits_(size_of(model.columns)),
      own_rows_(model.rows.size()),
      model_(model),
      column_at_(indices(size_of(model.columns))) {
  for (const Position k : column_at_.ids()) position_of_.push_back(k);
  for (const lp::Column& column : model.columns) costs_.push_back(column.cost);
}

std::vector<double> Relaxation::by_column(const std::vector<double>& by_position) const {
  std::vector<double> result(splits_.columns(), 0);
  for (const Position k : column_at_.ids()) result[column_at_[k]] = by_position[k.index()];
  return result;
}

lp::SafeBound Relaxation::safe_bound() {
  lp::SafeBound result = simplex_.safe_bound();
  result.reduced = by_column(result.reduced);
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
  TREECAST_ASSERT(
      std::ranges::all_of(
          indices(splits_.columns()),
          [&](int j) { return position_of_[j].exists() || domain.columns[j].upper <= 0; }),
      "a column that has left the LP stays at zero");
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

void Relaxation::add_cut(const CutPtr& cut) {
  splits_.extend(*cut);
  TREECAST_ASSERT(std::ranges::adjacent_find(cut->row.entries, std::greater_equal(),
                                             &lp::Entry::index) == cut->row.entries.end(),
                  "a generated row lists its columns once, in order");
  lp::Row row{.lower = cut->row.lower, .upper = cut->row.upper};
  row.entries.reserve(cut->row.entries.size());
  for (const lp::Entry& entry : cut->row.entries) {
    const Position k = position_of_[entry.index];
    if (k.exists()) row.entries.push_back({k.index(), entry.value});
  }
  simplex_.add_row(row);
  pool_.withdraw(*cut);
  cuts_.push_back(cut);
  ages_.push_back(0);
}

void Relaxation::remove_cuts(const std::vector<char>& removed) {
  if (std::ranges::find(removed, 1) == removed.end()) return;
  std::vector<char> rows(model_rows(), 0);
  rows.insert(rows.end(), removed.begin(), removed.end());
  simplex_.remove_rows(rows);
  for (int k = 0; k < size_of(cuts_); ++k) {
    if (removed[k] && !cuts_[k]->is_branching_row) pool_.add(cuts_[k]);
  }
  erase_marked(cuts_, removed);
  erase_marked(ages_, removed);
}

void Relaxation::age_cuts(int most_age, double least_share) {
  std::vector<char> removed(cuts_.size(), 0);
  int stale = 0;
  for (int k = 0; k < size_of(cuts_); ++k) {
    const bool slack = simplex_.row_standing(model_rows() + k).place == lp::Place::basic;
    ages_[k] = slack ? ages_[k] + 1 : 0;
    removed[k] = static_cast<char>(cuts_[k]->is_branching_row ? slack && !is_in_force(cuts_[k])
                                                              : ages_[k] > most_age);
    stale += removed[k];
  }
  if (stale >= least_share * simplex_.rows()) remove_cuts(removed);
}

void Relaxation::split_columns(const std::vector<int>& parents) {
  const int first = splits_.columns();
  std::vector<lp::Column> columns;
  for (const int parent : parents) {
    splits_.split(parent);
    costs_.push_back(costs_[parent]);
    const Domain::Interval bounds = bounds_.columns[parent];
    bounds_.columns.push_back(bounds);
    columns.push_back({costs_.back(), bounds.lower, bounds.upper});
    position_of_.push_back(column_at_.add(splits_.columns() - 1));
  }
  std::vector<std::vector<lp::Entry>> entries(parents.size());
  for (int row = 0; row < simplex_.rows(); ++row) {
    Cut& cut = row < model_rows() ? own_rows_[row] : *cuts_[row - model_rows()];
    if (row < model_rows() && cut.known_columns == 0) {
      cut.row = model_.rows[row];
      cut.known_columns = first;
    }
    const int old_size = size_of(cut.row.entries);
    splits_.extend(cut);
    for (int k = old_size; k < size_of(cut.row.entries); ++k) {
      entries[cut.row.entries[k].index - first].push_back({row, cut.row.entries[k].value});
    }
  }
  simplex_.add_columns(columns, std::move(entries));
}

void Relaxation::drop_zero_columns(const Domain& global, double least_share) {
  std::vector<char> removed;
  removed.reserve(column_at_.size());
  for (const Position k : column_at_.ids()) {
    const Domain::Interval& bounds = global.columns[column_at_[k]];
    removed.push_back(
        static_cast<char>(bounds.lower == 0 && bounds.upper == 0 &&
                          simplex_.column_standing(k.index()).place != lp::Place::basic));
  }
  if (static_cast<double>(std::ranges::count(removed, 1)) <= least_share * column_at_.size())
    return;
  simplex_.remove_columns(removed);
  erase_marked(column_at_.items(), removed);
  std::ranges::fill(position_of_, Position());
  for (const Position k : column_at_.ids()) position_of_[column_at_[k]] = k;
}

WarmStart Relaxation::warm_start() const {
  WarmStart start;
  for (const Position k : column_at_.ids()) {
    const lp::Standing standing = simplex_.column_standing(k.index());
    if (standing.place == lp::Place::basic || standing.place == lp::Place::upper) {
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
}

}  // namespace treecast::mip
