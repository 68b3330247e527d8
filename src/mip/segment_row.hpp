// A generated row, kept as stretches of consecutive columns with one coefficient.
//
// A wireless cover row takes, from each copy of each node, all levels from some power up. That is
// one segment for a copy, where the row may have ten thousand entries. With the prefix sums of a
// point, a segment's activity is one subtraction, so nothing outside the simplex walks the entries.

#pragma once

#include <algorithm>
#include <vector>

#include "treecast/lp.hpp"

namespace treecast::mip {

struct Segment {
  int first = 0;
  int last = 0;  ///< One past it.
  double value = 0;
};

struct SegmentRow {
  std::vector<Segment> segments;  ///< In order and disjoint.
  double lower = -lp::kInfinity;
  double upper = lp::kInfinity;

  /// It must lie to the right of all others.
  void append(Segment segment);
  void append(lp::Entry entry) { append({entry.index, entry.index + 1, entry.value}); }
  double coefficient(int column) const;
  int entry_count() const;
  lp::Row expanded() const;
};

SegmentRow segmented(lp::Row row);

/// A value for each column, ready for any number of rows. It refers to `values`.
class SummedPoint {
 public:
  explicit SummedPoint(const std::vector<double>& values);

  double sum(const Segment& segment) const {
    return segment.last == segment.first + 1 ? values_[segment.first]
                                             : before_[segment.last] - before_[segment.first];
  }
  double activity(const SegmentRow& row) const;
  /// Positive if the point violates the row.
  double violation(const SegmentRow& row) const {
    const double value = activity(row);
    return std::max(row.lower - value, value - row.upper);
  }

 private:
  const std::vector<double>& values_;
  std::vector<double> before_;
};

/// Some of the columns, for finding those within a segment without a search.
class ColumnSubset {
 public:
  /// `members` is sorted, and below `columns`.
  ColumnSubset(std::vector<int> members, int columns);

  const std::vector<int>& members() const { return members_; }
  /// The number of members below the column, which is a member's place among them.
  int rank(int column) const { return rank_[column]; }
  /// Calls `visit(place, coefficient)` for each member that the row lists, in order.
  template <class Visit>
  void for_each_in(const SegmentRow& row, Visit visit) const {
    for (const Segment& segment : row.segments) {
      for (int place = rank_[segment.first]; place < rank_[segment.last]; ++place)
        visit(place, segment.value);
    }
  }

 private:
  std::vector<int> members_;
  std::vector<int> rank_;
};

}  // namespace treecast::mip
