#include "mip/domain.hpp"

#include <algorithm>
#include <atomic>

#include "util/assert.hpp"

namespace treecast::mip {

void ColumnSplits::extend(Cut& cut) const {
  const std::atomic_ref known(cut.known_columns);
  if (known.load(std::memory_order_acquire) == columns()) return;
  const std::scoped_lock lock(*extending_);
  const int first_new = known.load(std::memory_order_relaxed);
  TREECAST_ASSERT(first_new <= columns(), "a row stays with the search that split its columns");
  if (first_new == columns()) return;
  std::vector<lp::Entry> added;
  const auto add_children = [&](int parent, double value) {
    if (last_child_[parent] < first_new) return;
    const std::vector<int>& children = children_[parent];
    for (auto child = std::ranges::lower_bound(children, first_new); child != children.end();
         ++child) {
      added.push_back({*child, value});
    }
  };
  for (const Segment& segment : cut.row.segments) {
    for (int j = segment.first; j < segment.last; ++j) add_children(j, segment.value);
  }
  for (int k = 0; k < size_of(added); ++k) add_children(added[k].index, added[k].value);
  std::ranges::sort(added, {}, &lp::Entry::index);
  std::vector<lp::Entry> ruled = added;
  if (cut.rule && !added.empty()) cut.rule->fill(ruled);
  for (int k = 0; k < size_of(added); ++k) {
    // A listed zero is there for its descendants' sake.
    if (ruled[k].value != 0 || added[k].value == 0) cut.row.append(ruled[k]);
  }
  known.store(columns(), std::memory_order_release);
}

Domain::Domain(const lp::Model& model) {
  for (const lp::Column& column : model.columns) columns.push_back({column.lower, column.upper});
  for (const lp::Row& row : model.rows) rows.push_back({row.lower, row.upper});
}

bool Domain::contains(const std::vector<double>& x) const {
  for (int j = 0; j < size_of(columns); ++j) {
    if (std::max(columns[j].lower - x[j], x[j] - columns[j].upper) > kLeastViolation) return false;
  }
  return true;
}

bool Domain::narrow(const BoundChange& change) {
  Interval& interval = (change.on_row ? rows : columns)[change.index];
  interval.lower = std::max(interval.lower, change.lower);
  interval.upper = std::min(interval.upper, change.upper);
  return interval.lower <= interval.upper;
}

bool Domain::narrow(const Restriction& restriction, const ColumnSplits& splits) {
  if (restriction.branching_row) branching_rows.push_back(restriction.branching_row);
  bool feasible = true;
  std::vector<int> heirs;
  for (const BoundChange& change : restriction.changes) {
    feasible = narrow(change) && feasible;
    if (change.on_row || restriction.known_columns == splits.columns()) continue;
    heirs.assign(1, change.index);
    while (!heirs.empty()) {
      const int column = heirs.back();
      heirs.pop_back();
      for (const int child : splits.children(column)) {
        if (child < restriction.known_columns) continue;
        narrow({.index = child, .upper = change.upper});
        heirs.push_back(child);
      }
    }
  }
  return feasible;
}

}  // namespace treecast::mip
