// Sparse Gaussian elimination. Each pivot has the least Markowitz count (r - 1)(c - 1) among a
// few short rows and columns, and is at least `threshold` times the largest entry of its column.
// Once the remainder has filled in, it is finished as a dense matrix.

#pragma once

#include <cstdint>
#include <vector>

#include "lp/count_buckets.hpp"
#include "lp/matrix.hpp"
#include "lp/sparse_lines.hpp"

namespace treecast::lp {

/// B = LU, with everything indexed by pivot row: the basis is reordered so that the variable
/// pivoted in row r is the r-th basic variable, and no permutation is left to apply in a solve.
struct Triangles {
  SparseLines lower_columns;  ///< Unit diagonal, not stored.
  SparseLines upper_columns;  ///< Without the diagonal.
  std::vector<double> diagonal;
  std::vector<int> order;  ///< Rows in the order of their pivots.
  std::int64_t work = 0;   ///< Entries touched to compute it.
};

class Markowitz {
 public:
  /// Factors the columns `basic` of [A I], of any number and rank. On return `basic[r]` is the
  /// variable pivoted in row r: dependent columns are gone, and slacks fill the rows left over.
  void factor(const Matrix& matrix, std::vector<int>& basic, double threshold, Triangles& result);

 private:
  struct Pivot {
    int row = -1;
    int column = -1;
  };

  void load(const Matrix& matrix, const std::vector<int>& basic);
  double least_pivot(int column);
  Pivot choose_pivot();
  void eliminate(Pivot pivot);
  void update_column(int column, int pivot_row);
  void record(int row, int variable, double value);
  bool finish_dense();

  Triangles* result_ = nullptr;
  double threshold_ = 0;
  std::vector<int> variable_of_;              ///< By active column; -1 once pivoted.
  std::vector<int> pivoted_;                  ///< By row: its variable, or -1.
  std::vector<std::vector<Entry>> active_;    ///< By column: entries in rows not yet pivoted.
  std::vector<std::vector<Entry>> finished_;  ///< By column: its part of U.
  std::vector<std::vector<int>> pattern_;     ///< By row: its active columns.
  std::vector<double> largest_;               ///< By column; negative when out of date.
  CountBuckets rows_by_count_;
  CountBuckets columns_by_count_;
  std::vector<Entry> multipliers_;
  std::vector<double> multiplier_of_;
  MarkSet seen_;
  std::int64_t active_entries_ = 0;
  int rows_left_ = 0;
  int columns_left_ = 0;
};

/// A smaller pivot counts as zero.
inline constexpr double kSingularPivot = 1e-10;

}  // namespace treecast::lp
