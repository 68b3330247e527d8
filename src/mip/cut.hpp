#pragma once

#include <memory>
#include <vector>

#include "treecast/lp.hpp"

namespace treecast::mip {

/// The definition behind a generated row, which gives the coefficients of columns made later.
class RowRule {
 public:
  virtual ~RowRule() = default;
  /// Only asked of a column split from one that the row lists (perhaps with a zero).
  virtual double coefficient(int column) const = 0;
};

/// A generated row, valid in the whole search tree.
struct Cut {
  lp::Row row;  ///< Sorted by column.
  /// Without a rule, a split column takes its parent's coefficient.
  std::shared_ptr<const RowRule> rule;
  int family = 0;  ///< The model's own tag.

  // Kept by the search.
  int known_columns = 0;
  int age = 0;  ///< In the LP: solves since it was last tight. In the pool: scans since violated.
  int returns = 0;  ///< How often it came back from the pool.
  bool in_lp = false;
  bool in_pool = false;
  /// In the pool: how much the coefficient falls before each column, where it changes. Against the
  /// prefix sums of x, these give the activity; a row of long runs has few.
  std::vector<lp::Entry> falls;
  int falls_of = -1;  ///< The number of entries that `falls` was made from.
};

using CutPtr = std::shared_ptr<Cut>;

inline double activity(const lp::Row& row, const std::vector<double>& x) {
  double sum = 0;
  for (const lp::Entry& entry : row.entries) sum += entry.value * x[entry.index];
  return sum;
}

/// Positive if x violates the row.
inline double violation(const lp::Row& row, const std::vector<double>& x) {
  const double value = activity(row, x);
  return std::max(row.lower - value, value - row.upper);
}

/// A row is violated from this much on: safely more than the LP's own tolerance.
inline constexpr double kLeastViolation = 1e-6;

}  // namespace treecast::mip
