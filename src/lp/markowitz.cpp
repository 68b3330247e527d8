#include "lp/markowitz.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace treecast::lp {
namespace {

constexpr int kLinesSearched = 4;
constexpr int kLeastDenseSize = 24;
constexpr double kDenseShare = 0.4;

void erase_value(std::vector<int>& items, int item) {
  *std::ranges::find(items, item) = items.back();
  items.pop_back();
}

double take_entry(std::vector<Entry>& entries, int index) {
  const auto found = std::ranges::find(entries, index, &Entry::index);
  const double value = found->value;
  *found = entries.back();
  entries.pop_back();
  return value;
}

}  // namespace

void Markowitz::factor(const Matrix& matrix, std::vector<int>& basic, double threshold,
                       Triangles& result) {
  result_ = &result;
  threshold_ = threshold;
  load(matrix, basic);
  bool may_go_dense = rows_left_ == columns_left_;
  while (rows_left_ > 0 && columns_left_ > 0) {
    const bool has_singleton = columns_by_count_.first(1) >= 0 || rows_by_count_.first(1) >= 0;
    if (may_go_dense && !has_singleton && rows_left_ >= kLeastDenseSize &&
        static_cast<double>(active_entries_) > kDenseShare * rows_left_ * rows_left_) {
      if (finish_dense()) break;
      may_go_dense = false;  // Singular: the sparse search finds out which columns to drop.
    }
    const Pivot pivot = choose_pivot();
    if (pivot.row < 0) break;
    eliminate(pivot);
  }
  for (int row = 0; row < matrix.row_count(); ++row) {
    if (pivoted_[row] < 0) record(row, matrix.column_count() + row, 1);
  }
  basic = pivoted_;
}

void Markowitz::record(int row, int variable, double value) {
  pivoted_[row] = variable;
  result_->diagonal[row] = value;
  result_->order.push_back(row);
}

void Markowitz::load(const Matrix& matrix, const std::vector<int>& basic) {
  const int rows = matrix.row_count();
  result_->lower_columns.reset(rows);
  result_->upper_columns.reset(rows);
  result_->diagonal.resize(rows);
  result_->order.clear();
  result_->work = rows;
  pivoted_.assign(rows, -1);
  variable_of_.clear();
  for (const int variable : basic) {
    if (variable >= matrix.column_count()) {
      record(variable - matrix.column_count(), variable, 1);
    } else {
      variable_of_.push_back(variable);
    }
  }
  columns_left_ = size_of(variable_of_);
  rows_left_ = rows - size_of(result_->order);
  // These only grow, so that their lines keep their memory from one basis to the next.
  active_.resize(std::max(size_of(active_), columns_left_));
  finished_.resize(active_.size());
  pattern_.resize(std::max(size_of(pattern_), rows));
  for (int row = 0; row < rows; ++row) pattern_[row].clear();
  largest_.assign(columns_left_, -1);
  multiplier_of_.assign(rows, 0);
  seen_.grow(rows);
  columns_by_count_.reset(columns_left_, rows_left_);
  rows_by_count_.reset(rows, columns_left_);
  active_entries_ = 0;
  for (int column = 0; column < columns_left_; ++column) {
    active_[column].clear();
    finished_[column].clear();
    for (const Entry& entry : matrix.column(variable_of_[column])) {
      if (pivoted_[entry.index] >= 0) {
        finished_[column].push_back(entry);
      } else {
        active_[column].push_back(entry);
        pattern_[entry.index].push_back(column);
      }
    }
    active_entries_ += size_of(active_[column]);
    result_->work += 4 * size_of(matrix.column(variable_of_[column])) + 20;
    columns_by_count_.insert(column, size_of(active_[column]));
  }
  for (int row = 0; row < rows; ++row) {
    if (pivoted_[row] < 0) rows_by_count_.insert(row, size_of(pattern_[row]));
  }
}

double Markowitz::least_pivot(int column) {
  if (largest_[column] < 0) {
    double largest = 0;
    for (const Entry& entry : active_[column]) largest = std::max(largest, std::abs(entry.value));
    largest_[column] = largest;
  }
  return std::max(threshold_ * largest_[column], kSingularPivot);
}

Markowitz::Pivot Markowitz::choose_pivot() {
  Pivot best;
  double best_merit = std::numeric_limits<double>::infinity();
  int searched = 0;
  const auto merit_of = [&](int row, int column) {
    return (size_of(pattern_[row]) - 1.0) * (size_of(active_[column]) - 1.0);
  };
  // No line of this count or more can beat a merit of (count - 1)².
  const auto good_enough = [&](int count) {
    return best.row >= 0 &&
           (++searched >= kLinesSearched || best_merit <= (count - 1.0) * (count - 1.0));
  };
  for (int count = 1; count <= std::max(rows_left_, columns_left_); ++count) {
    for (int column = columns_by_count_.first(count); column >= 0;
         column = columns_by_count_.next(column)) {
      const double least = least_pivot(column);
      for (const Entry& entry : active_[column]) {
        if (std::abs(entry.value) < least || merit_of(entry.index, column) >= best_merit) continue;
        best = {entry.index, column};
        best_merit = merit_of(entry.index, column);
      }
      if (good_enough(count)) return best;
    }
    for (int row = rows_by_count_.first(count); row >= 0; row = rows_by_count_.next(row)) {
      for (const int column : pattern_[row]) {
        if (merit_of(row, column) >= best_merit) continue;
        const double value = std::ranges::find(active_[column], row, &Entry::index)->value;
        if (std::abs(value) < least_pivot(column)) continue;
        best = {row, column};
        best_merit = merit_of(row, column);
      }
      if (good_enough(count)) return best;
    }
  }
  return best;
}

void Markowitz::eliminate(Pivot pivot) {
  columns_by_count_.remove(pivot.column);
  rows_by_count_.remove(pivot.row);
  active_entries_ -= size_of(active_[pivot.column]);
  const double value = take_entry(active_[pivot.column], pivot.row);
  multipliers_.clear();
  for (const Entry& entry : active_[pivot.column]) {
    multipliers_.push_back({entry.index, entry.value / value});
    multiplier_of_[entry.index] = entry.value / value;
    erase_value(pattern_[entry.index], pivot.column);
  }
  for (const int column : pattern_[pivot.row]) {
    if (column != pivot.column) update_column(column, pivot.row);
  }
  for (const Entry& entry : multipliers_) {
    multiplier_of_[entry.index] = 0;
    rows_by_count_.move(entry.index, size_of(pattern_[entry.index]));
  }
  result_->lower_columns.assign(pivot.row, multipliers_);
  result_->upper_columns.assign(pivot.row, finished_[pivot.column]);
  record(pivot.row, std::exchange(variable_of_[pivot.column], -1), value);
  --rows_left_;
  --columns_left_;
}

/// column -= (its entry in the pivot row) * multipliers.
void Markowitz::update_column(int column, int pivot_row) {
  std::vector<Entry>& entries = active_[column];
  active_entries_ -= size_of(entries);
  const double factor = take_entry(entries, pivot_row);
  finished_[column].push_back({pivot_row, factor});
  if (!multipliers_.empty()) {
    seen_.clear();
    int kept = 0;
    for (Entry entry : entries) {
      seen_.insert(entry.index);
      entry.value -= factor * multiplier_of_[entry.index];
      if (std::abs(entry.value) > kNegligible || multiplier_of_[entry.index] == 0) {
        entries[kept++] = entry;
      } else {
        erase_value(pattern_[entry.index], column);
      }
    }
    entries.resize(kept);
    for (const Entry& multiplier : multipliers_) {
      if (seen_.contains(multiplier.index)) continue;
      entries.push_back({multiplier.index, -factor * multiplier.value});
      pattern_[multiplier.index].push_back(column);
    }
  }
  result_->work += 2 * size_of(entries) + size_of(multipliers_) + 10;
  active_entries_ += size_of(entries);
  largest_[column] = -1;
  columns_by_count_.move(column, size_of(entries));
}

}  // namespace treecast::lp
