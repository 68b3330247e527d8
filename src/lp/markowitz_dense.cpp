// The end of an elimination that has filled in: Eigen's blocked LU with partial pivoting.

#include <Eigen/LU>

#include "lp/markowitz.hpp"

namespace treecast::lp {

bool Markowitz::finish_dense() {
  const int size = rows_left_;
  std::vector<int> rows;
  std::vector<int> place_of(pivoted_.size());
  for (int row = 0; row < size_of(pivoted_); ++row) {
    if (pivoted_[row] >= 0) continue;
    place_of[row] = size_of(rows);
    rows.push_back(row);
  }
  // Short columns first, which keeps some of the zeros that are left.
  std::vector<int> columns;
  for (int count = 0; count <= size; ++count) {
    for (int j = columns_by_count_.first(count); j >= 0; j = columns_by_count_.next(j)) {
      columns.push_back(j);
    }
  }
  Eigen::MatrixXd dense = Eigen::MatrixXd::Zero(size, size);
  for (int k = 0; k < size; ++k) {
    for (const Entry& entry : active_[columns[k]]) dense(place_of[entry.index], k) = entry.value;
  }
  const Eigen::PartialPivLU<Eigen::Ref<Eigen::MatrixXd>> in_place(dense);
  if (!(dense.diagonal().array().abs() >= kSingularPivot).all()) return false;

  std::vector<int> row_at(size);
  for (int k = 0; k < size; ++k) row_at[in_place.permutationP().indices()[k]] = rows[k];
  for (int k = 0; k < size; ++k) {
    std::vector<Entry>& upper = finished_[columns[k]];
    multipliers_.clear();
    for (int i = 0; i < size; ++i) {
      if (i == k || std::abs(dense(i, k)) <= kNegligible) continue;
      (i < k ? upper : multipliers_).push_back({row_at[i], dense(i, k)});
    }
    result_->lower_columns.assign(row_at[k], multipliers_);
    result_->upper_columns.assign(row_at[k], upper);
    record(row_at[k], variable_of_[columns[k]], dense(k, k));
  }
  result_->work += static_cast<std::int64_t>(size) * size * (size / 8 + 4);
  return true;
}

}  // namespace treecast::lp
