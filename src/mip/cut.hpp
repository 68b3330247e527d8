#pragma once

#include <memory>
#include <span>
#include <vector>

#include "mip/segment_row.hpp"

namespace treecast::mip {

/// The definition behind a generated row, which gives the coefficients of columns made later.
class RowRule {
 public:
  virtual ~RowRule() = default;
  /// Sets the values of `entries`, which are sorted by column. It is only asked about descendants
  /// of the columns that the row lists (perhaps with a zero).
  virtual void fill(std::span<lp::Entry> entries) const = 0;
};

/// A generated row, valid in the whole search tree. Only `ColumnSplits::extend` changes it, so
/// lanes can share it if each calls that before it reads the row.
struct Cut {
  SegmentRow row;
  /// Without a rule, a split column takes its parent's coefficient.
  std::shared_ptr<const RowRule> rule;
  int family = 0;  ///< The model's own tag.

  /// The search's own; see `Branching`. Its lower bound is 1 below the case that needs it, else 0.
  bool is_branching_row = false;
  int known_columns = 0;  ///< Set by the search.
};

using CutPtr = std::shared_ptr<Cut>;

/// A row is violated from this much on: safely more than the LP's own tolerance.
inline constexpr double kLeastViolation = 1e-6;

}  // namespace treecast::mip
