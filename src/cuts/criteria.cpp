// The thesis's two heuristics (section 3.2). Both start from all rows and strike some out.

#include <algorithm>

#include "cuts/support_matrix.hpp"

namespace treecast::cuts {
namespace {

/// The rows of `set` that lack `column`.
void without_column(const SupportMatrix& matrix, const RowSet& set, int column, RowSet& result) {
  result.clear(matrix);
  for (const int row : set.members) {
    if (!matrix.has(row, column)) result.add(matrix, row);
  }
}

RowSet all_rows(const SupportMatrix& matrix) {
  RowSet set;
  set.clear(matrix);
  for (int row = 0; row < matrix.rows(); ++row) set.add(matrix, row);
  return set;
}

bool in_union(const RowSet& set, int column) {
  return ((set.any[column / 64] >> (column % 64)) & 1U) != 0;
}

}  // namespace

std::vector<int> row_criterion(const SupportMatrix& matrix, int row, double wanted_value) {
  std::vector<std::tuple<double, int, int>> order;  // Value, ones, column.
  for (int column = 0; column < matrix.columns(); ++column) {
    if (matrix.has(row, column)) continue;
    int ones = 0;
    for (int other = 0; other < matrix.rows(); ++other)
      ones += static_cast<int>(matrix.has(other, column));
    order.emplace_back(matrix.weight(column), ones, column);
  }
  std::ranges::sort(order);
  RowSet set = all_rows(matrix);
  RowSet smaller;
  for (const auto& [value, ones, column] : order) {
    if (!in_union(set, column)) continue;
    if (set.members.size() <= 1 || set.value(matrix) < wanted_value) break;
    without_column(matrix, set, column, smaller);
    std::swap(set, smaller);
  }
  return set.members;
}

std::vector<int> greedy_criterion(const SupportMatrix& matrix, double wanted_value) {
  if (matrix.rows() == 0) return {};
  const RowSet everything = all_rows(matrix);
  const std::vector<int> columns = indices(matrix.columns());
  const int heaviest = *std::ranges::max_element(columns, {}, [&](int column) {
    return in_union(everything, column) ? matrix.weight(column) : 0;
  });
  RowSet set;
  without_column(matrix, everything, heaviest, set);
  RowSet smaller;
  RowSet best;
  while (set.members.size() > 1 && set.value(matrix) >= wanted_value) {
    double least = lp::kInfinity;
    for (const int column : columns) {
      if (!in_union(set, column)) continue;
      without_column(matrix, set, column, smaller);
      if (smaller.members.empty() || smaller.value(matrix) >= least) continue;
      least = smaller.value(matrix);
      best = smaller;
    }
    if (least == lp::kInfinity) break;
    set = best;
  }
  return set.members;
}

}  // namespace treecast::cuts
