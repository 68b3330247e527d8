#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "mip/cut.hpp"
#include "treecast/lp.hpp"
#include "util/containers.hpp"

namespace treecast::mip {

/// Narrows a column, or the activity of one of the model's own rows, to an interval.
struct BoundChange {
  int index = 0;
  double lower = -lp::kInfinity;
  double upper = lp::kInfinity;
  bool on_row = false;
};

/// Changes made together, and how many columns there were then.
struct Restriction {
  std::vector<BoundChange> changes;
  int known_columns = 0;
  CutPtr branching_row{};  ///< If set, one of this row's columns must be in use.
};

/// Which columns were split from which.
///
/// Splitting divides the cases that a binary column stands for between it and a new column of the
/// same cost. Whatever forbade the parent *before* the split therefore forbids the child as well.
class ColumnSplits {
 public:
  explicit ColumnSplits(int columns) : children_(columns), last_child_(columns, -1) {}

  int columns() const { return size_of(children_); }
  void split(int parent) {
    parents_.push_back(parent);
    children_[parent].push_back(columns());
    last_child_[parent] = columns();
    children_.emplace_back();
    last_child_.push_back(-1);
  }
  const std::vector<int>& children(int column) const { return children_[column]; }
  /// For a lane, whose cuts are the main search's too.
  void share_cuts_with(const ColumnSplits& main) { extending_ = main.extending_; }
  /// Of the columns from `first` on, which must all have been split.
  std::vector<int> parents_from(int first) const {
    return {parents_.end() - (columns() - first), parents_.end()};
  }
  /// Gives the cut its coefficients for the columns it has not seen. Lanes with the same columns
  /// may do so to the same cut at once.
  void extend(Cut& cut) const;

 private:
  std::vector<std::vector<int>> children_;
  std::vector<int> parents_;
  std::vector<int> last_child_;  ///< Or -1; spares a look at `children_` for most of a row.
  std::shared_ptr<std::mutex> extending_ = std::make_shared<std::mutex>();
};

/// The bounds on the columns and on the model's own rows at one node.
struct Domain {
  struct Interval {
    double lower;
    double upper;
  };
  std::vector<Interval> columns;
  std::vector<Interval> rows;
  std::vector<CutPtr> branching_rows;  ///< See `Restriction`.

  explicit Domain(const lp::Model& model);

  const Interval& of(const BoundChange& change) const {
    return (change.on_row ? rows : columns)[change.index];
  }
  /// Whether x is within the columns' bounds, up to the LP's tolerance.
  bool contains(const std::vector<double>& x) const;
  /// These return false if an interval becomes empty.
  bool narrow(const BoundChange& change);
  bool narrow(const Restriction& restriction, const ColumnSplits& splits);
};

}  // namespace treecast::mip
