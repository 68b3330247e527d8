#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lp/work_vector.hpp"
#include "treecast/lp.hpp"

namespace treecast::lp {

/// The differences a[j] - a[j-1] that are not zero, of a row that is sorted by column.
std::vector<Entry> steps_of(const std::vector<Entry>& row);

/// The constraint matrix, by rows and by columns, open to insertion and removal of both.
///
/// Each row is also kept as its steps. A row made of long runs
/// of equal coefficients has few steps, and y'A is the prefix sum of y'(steps). A wireless cover
/// row is one run for each node, so pricing it costs about n instead of n².
class Matrix {
 public:
  explicit Matrix(int columns = 0) : columns_(columns) {}

  int row_count() const { return size_of(rows_); }
  int column_count() const { return size_of(columns_); }
  std::int64_t nonzeros() const { return nonzeros_; }
  /// Sorted by column.
  std::span<const Entry> row(int i) const { return rows_[i]; }
  std::span<const Entry> column(int j) const { return columns_[j]; }

  void add_row(std::vector<Entry> entries);
  void add_column(std::vector<Entry> entries);
  void remove_rows(const std::vector<char>& removed);
  void remove_columns(const std::vector<char>& removed);

  /// The nonzeros, or their equivalent in steps if that is less.
  std::int64_t pricing_entries() const;
  /// result = multipliers' A.
  void price(const WorkVector& multipliers, WorkVector& result) const;

 private:
  void price_by_steps(const WorkVector& multipliers, WorkVector& result) const;

  std::vector<std::vector<Entry>> rows_;
  std::vector<std::vector<Entry>> steps_;
  std::vector<std::vector<Entry>> columns_;
  std::int64_t nonzeros_ = 0;
};

}  // namespace treecast::lp
