#include "mip/relaxation.hpp"

#include <algorithm>

namespace treecast::mip {

Relaxation::Relaxation(const lp::Model& model, const std::function<bool()>& give_up)
    : simplex_(model, give_up),
      bounds_(model),
      lineage_(size_of(model.columns)),
      own_rows_(model.rows.size()),
      model_(model),
      simplex_column_(indices(size_of(model.columns))),
      model_column_(simplex_column_) {
  for (const lp::Column& column : model.columns) costs_.push_back(column.cost);
}

std::vector<double> Relaxation::by_model_column(
    const std::vector<double>& by_simplex_column) const {
  std::vector<double> result(lineage_.columns(), 0);
  for (int k = 0; k < size_of(model_column_); ++k) result[model_column_[k]] = by_simplex_column[k];
  return result;
}

lp::SafeBound Relaxation::safe_bound() {
  lp::SafeBound result = simplex_.safe_bound();
  result.reduced = by_model_column(result.reduced);
  return result;
}

void Relaxation::set_bounds(const Domain& domain) {
  const auto update = [](Domain::Interval& held, const Domain::Interval& wanted) {
    const bool differs = held.lower != wanted.lower || held.upper != wanted.upper;
    held = wanted;
    return differs;
  };
  for (int k = 0; k < size_of(model_column_); ++k) {
    Domain::Interval& held = bounds_.columns[model_column_[k]];
    if (update(held, domain.columns[model_column_[k]])) {
      simplex_.set_column_bounds(k, held.lower, held.upper);
    }
  }
  for (int i = 0; i < model_rows(); ++i) {
    Domain::Interval& held = bounds_.rows[i];
    if (update(held, domain.rows[i])) simplex_.set_row_bounds(i, held.lower, held.upper);
  }
}

void Relaxation::add_cut(const CutPtr& cut) {
  lineage_.extend(*cut);
  lp::Row row{.lower = cut->row.lower, .upper = cut->row.upper};
  row.entries.reserve(cut->row.entries.size());
  for (const lp::Entry& entry : cut->row.entries) {
    const int column = simplex_column_[entry.index];
    if (column >= 0) row.entries.push_back({column, entry.value});
  }
  simplex_.add_row(row);
  cut->in_lp = true;
  cut->age = 0;
  cuts_.push_back(cut);
}

void Relaxation::remove_cuts(const std::vector<char>& removed) {
  if (std::ranges::find(removed, 1) == removed.end()) return;
  std::vector<char> rows(model_rows(), 0);
  rows.insert(rows.end(), removed.begin(), removed.end());
  simplex_.remove_rows(rows);
  for (int k = 0; k < size_of(cuts_); ++k) {
    if (!removed[k]) continue;
    cuts_[k]->in_lp = false;
    pool_.add(cuts_[k]);
  }
  erase_marked(cuts_, removed);
}

void Relaxation::age_cuts(int most_age) {
  std::vector<char> removed(cuts_.size(), 0);
  int stale = 0;
  for (int k = 0; k < size_of(cuts_); ++k) {
    Cut& cut = *cuts_[k];
    const bool slack = simplex_.row_standing(model_rows() + k).place == lp::Place::basic;
    cut.age = slack ? cut.age + 1 : 0;
    // A cut that keeps coming back stays longer each time, so the loop cannot cycle.
    removed[k] = static_cast<char>(cut.age > most_age + cut.returns / 4);
    stale += removed[k];
  }
  if (stale * 16 >= simplex_.rows()) remove_cuts(removed);
}

void Relaxation::split_columns(const std::vector<int>& parents) {
  const int first = lineage_.columns();
  std::vector<lp::Column> columns;
  for (const int parent : parents) {
    lineage_.split(parent);
    costs_.push_back(costs_[parent]);
    const Domain::Interval bounds = bounds_.columns[parent];
    bounds_.columns.push_back(bounds);
    columns.push_back({costs_.back(), bounds.lower, bounds.upper});
    simplex_column_.push_back(size_of(model_column_));
    model_column_.push_back(lineage_.columns() - 1);
  }
  std::vector<std::vector<lp::Entry>> entries(parents.size());
  for (int row = 0; row < simplex_.rows(); ++row) {
    Cut& cut = row < model_rows() ? own_rows_[row] : *cuts_[row - model_rows()];
    if (row < model_rows() && cut.known_columns == 0) {
      cut.row = model_.rows[row];
      cut.known_columns = first;
    }
    const int old_size = size_of(cut.row.entries);
    lineage_.extend(cut);
    for (int k = old_size; k < size_of(cut.row.entries); ++k) {
      entries[cut.row.entries[k].index - first].push_back({row, cut.row.entries[k].value});
    }
  }
  simplex_.add_columns(columns, std::move(entries));
}

void Relaxation::drop_zero_columns(const Domain& global) {
  std::vector<char> removed(model_column_.size(), 0);
  int count = 0;
  for (int k = 0; k < size_of(model_column_); ++k) {
    const Domain::Interval& bounds = global.columns[model_column_[k]];
    removed[k] = static_cast<char>(bounds.lower == 0 && bounds.upper == 0 &&
                                   simplex_.column_standing(k).place != lp::Place::basic);
    count += removed[k];
  }
  if (count * 10 <= size_of(model_column_)) return;
  simplex_.remove_columns(removed);
  erase_marked(model_column_, removed);
  std::ranges::fill(simplex_column_, -1);
  for (int k = 0; k < size_of(model_column_); ++k) simplex_column_[model_column_[k]] = k;
}

WarmStart Relaxation::warm_start() const {
  WarmStart start;
  for (int k = 0; k < size_of(model_column_); ++k) {
    const lp::Standing standing = simplex_.column_standing(k);
    if (standing.place == lp::Place::basic || standing.place == lp::Place::upper) {
      start.columns.emplace_back(model_column_[k], standing);
    }
  }
  for (int i = 0; i < model_rows(); ++i) start.rows.push_back(simplex_.row_standing(i));
  for (int k = 0; k < size_of(cuts_); ++k) {
    start.cuts.emplace_back(cuts_[k], simplex_.row_standing(model_rows() + k));
  }
  return start;
}

void Relaxation::restore(const WarmStart& start) {
  constexpr int kWanted = -1;
  for (const auto& [cut, standing] : start.cuts) cut->age = kWanted;
  std::vector<char> removed(cuts_.size());
  for (int k = 0; k < size_of(cuts_); ++k) removed[k] = static_cast<char>(cuts_[k]->age != kWanted);
  remove_cuts(removed);
  for (const auto& [cut, standing] : start.cuts) {
    if (!cut->in_lp) add_cut(cut);
  }
  // The LP has its own order of rows; `age` briefly carries each cut's place in it.
  for (int k = 0; k < size_of(cuts_); ++k) cuts_[k]->age = k;
  for (const auto& [cut, standing] : start.cuts) {
    simplex_.set_row_standing(model_rows() + std::exchange(cut->age, 0), standing);
  }
  for (int i = 0; i < model_rows(); ++i) simplex_.set_row_standing(i, start.rows[i]);

  std::vector<lp::Standing> columns(model_column_.size(), {lp::Place::lower, 0});
  for (const auto& [column, standing] : start.columns) {
    if (simplex_column_[column] >= 0) columns[simplex_column_[column]] = standing;
  }
  for (int k = 0; k < size_of(columns); ++k) simplex_.set_column_standing(k, columns[k]);
}

}  // namespace treecast::mip
