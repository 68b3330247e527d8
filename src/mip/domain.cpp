#include "mip/domain.hpp"

#include <algorithm>

#include "util/assert.hpp"

namespace treecast::mip {

void ColumnSplits::extend(Cut& cut) const {
  TREECAST_ASSERT(cut.known_columns <= columns(),
                  "a row stays with the search that split its columns");
  if (cut.known_columns == columns()) return;
  std::vector<lp::Entry>& entries = cut.row.entries;
  const int old_size = size_of(entries);
  for (int k = 0; k < size_of(entries); ++k) {
    const lp::Entry parent = entries[k];
    if (last_child_[parent.index] < cut.known_columns) continue;
    const std::vector<int>& children = children_[parent.index];
    for (auto child = std::ranges::lower_bound(children, cut.known_columns);
         child != children.end(); ++child) {
      entries.push_back({*child, parent.value});
    }
  }
  const auto added = entries.begin() + old_size;
  std::ranges::sort(added, entries.end(), {}, &lp::Entry::index);
  if (cut.rule && added != entries.end()) {
    std::vector<lp::Entry> ruled(added, entries.end());
    cut.rule->fill(ruled);
    // A listed zero is there for its descendants' sake.
    int kept = old_size;
    for (int k = 0; k < size_of(ruled); ++k) {
      if (ruled[k].value != 0 || entries[old_size + k].value == 0) entries[kept++] = ruled[k];
    }
    entries.resize(kept);
  }
  cut.known_columns = columns();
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
