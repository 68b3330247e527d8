#include "mip/domain.hpp"

#include <algorithm>

namespace treecast::mip {

void Lineage::extend(Cut& cut) const {
  if (cut.known_columns == columns()) return;
  std::vector<lp::Entry>& entries = cut.row.entries;
  const int old_size = size_of(entries);
  const auto inherit = [&](lp::Entry parent, int child) {
    const double value = cut.rule ? cut.rule->coefficient(child) : parent.value;
    if (value != 0 || parent.value == 0) entries.push_back({child, value});
  };
  // From the new columns to the row, or from the row to them, whichever are fewer.
  if (2 * (columns() - cut.known_columns) < old_size) {
    for (int child = cut.known_columns; child < columns(); ++child) {
      const auto parent = std::ranges::lower_bound(entries, parents_[child], {}, &lp::Entry::index);
      if (parent != entries.end() && parent->index == parents_[child]) inherit(*parent, child);
    }
  } else {
    for (int k = 0; k < size_of(entries); ++k) {
      for (const int child : children_[entries[k].index]) {
        if (child >= cut.known_columns) inherit(entries[k], child);
      }
    }
  }
  std::ranges::sort(entries.begin() + old_size, entries.end(), {}, &lp::Entry::index);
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

bool Domain::narrow(const Restriction& restriction, const Lineage& lineage) {
  bool feasible = true;
  std::vector<int> heirs;
  for (const BoundChange& change : restriction.changes) {
    feasible = narrow(change) && feasible;
    if (change.on_row || restriction.known_columns == lineage.columns()) continue;
    heirs.assign(1, change.index);
    while (!heirs.empty()) {
      const int column = heirs.back();
      heirs.pop_back();
      for (const int child : lineage.children(column)) {
        if (child < restriction.known_columns) continue;
        narrow({.index = child, .upper = change.upper});
        heirs.push_back(child);
      }
    }
  }
  return feasible;
}

}  // namespace treecast::mip
