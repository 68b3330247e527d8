#include "lp/matrix.hpp"

#include <algorithm>
#include <numeric>

namespace treecast::lp {
namespace {

/// Extends a row's steps by a coefficient to the right of all its others.
void append_step(std::vector<Entry>& steps, Entry entry) {
  if (!steps.empty() && steps.back().index == entry.index) {
    steps.back().value += entry.value;
    if (steps.back().value == 0) steps.pop_back();
  } else {
    steps.push_back(entry);
  }
  steps.push_back({entry.index + 1, -entry.value});
}

/// sums += multipliers' lines. The lines lie all over memory, so each is fetched a few turns ahead.
void accumulate(const std::vector<std::vector<Entry>>& lines, const WorkVector& multipliers,
                double* sums) {
  constexpr int kTurnsAhead = 3;
  constexpr int kEntriesOfCacheLine = 4;
  constexpr int kEntriesFetched = 32;
  for (int k = 0; k < multipliers.count; ++k) {
    const std::vector<Entry>& coming =
        lines[multipliers.index[std::min(k + kTurnsAhead, multipliers.count - 1)]];
    for (int e = 0; e < kEntriesFetched; e += kEntriesOfCacheLine)
      __builtin_prefetch(coming.data() + std::min(e, size_of(coming)));
    const double multiplier = multipliers.value[multipliers.index[k]];

#pragma GCC unroll 4
    for (const Entry& entry : lines[multipliers.index[k]])
      sums[entry.index] += multiplier * entry.value;
  }
}

/// Removes the marked lines, and their entries from the crossing lines. Returns the entries gone.
std::int64_t remove_lines(std::vector<std::vector<Entry>>& lines,
                          std::vector<std::vector<Entry>>& crossing,
                          const std::vector<char>& removed) {
  const std::vector<int> new_index = renumbering(removed);
  std::int64_t gone = 0;
  for (std::vector<Entry>& line : crossing) {
    int kept = 0;
    for (const Entry entry : line) {
      line[kept] = {new_index[entry.index], entry.value};
      kept += static_cast<int>(new_index[entry.index] >= 0);
    }
    gone += size_of(line) - kept;
    line.resize(kept);
  }
  erase_marked(lines, removed);
  return gone;
}

}  // namespace

std::vector<Entry> steps_of(const std::vector<Entry>& row) {
  std::vector<Entry> steps;
  steps.reserve(std::min<size_t>(2 * row.size(), 256));
  for (size_t first = 0, last = 0; first < row.size(); first = ++last) {
    while (last + 1 < row.size() && row[last + 1].index == row[last].index + 1 &&
           row[last + 1].value == row[first].value)
      ++last;
    append_step(steps, row[first]);
    steps.back().index = row[last].index + 1;
  }
  return steps;
}

void Matrix::add_row(std::vector<Entry> entries) {
  if (!std::ranges::is_sorted(entries, {}, &Entry::index)) {
    std::ranges::sort(entries, {}, &Entry::index);
  }
  for (const Entry& entry : entries) columns_[entry.index].push_back({row_count(), entry.value});
  nonzeros_ += size_of(entries);
  steps_.push_back(steps_of(entries));
  rows_.push_back(std::move(entries));
}

void Matrix::add_column(std::vector<Entry> entries) {
  for (const Entry& entry : entries) {
    rows_[entry.index].push_back({column_count(), entry.value});
    append_step(steps_[entry.index], {column_count(), entry.value});
  }
  nonzeros_ += size_of(entries);
  columns_.push_back(std::move(entries));
}

void Matrix::remove_rows(const std::vector<char>& removed) {
  nonzeros_ -= remove_lines(rows_, columns_, removed);
  erase_marked(steps_, removed);
}

void Matrix::remove_columns(const std::vector<char>& removed) {
  nonzeros_ -= remove_lines(columns_, rows_, removed);
  for (int i = 0; i < row_count(); ++i) steps_[i] = steps_of(rows_[i]);
}

std::int64_t Matrix::pricing_entries() const {
  std::int64_t steps = 0;
  for (const std::vector<Entry>& row : steps_) steps += size_of(row);
  return std::min(nonzeros_, 2 * steps);
}

void Matrix::price(const WorkVector& multipliers, WorkVector& result) const {
  result.clear();
  std::int64_t row_work = 0;
  std::int64_t step_work = column_count();
  for (const int i : multipliers.nonzeros()) {
    row_work += size_of(rows_[i]);
    step_work += size_of(steps_[i]);
  }
  if (2 * step_work < row_work) {
    price_by_steps(multipliers, result);
  } else if (row_work < column_count() / 2) {
    for (const int i : multipliers.nonzeros()) {
      const double multiplier = multipliers.value[i];
      for (const Entry& entry : rows_[i]) result.add(entry.index, multiplier * entry.value);
    }
  } else {
    accumulate(rows_, multipliers, result.value.data());
    result.reindex();
  }
}

void Matrix::price_by_steps(const WorkVector& multipliers, WorkVector& result) const {
  result.value.push_back(0);  // A run that ends with the last column steps down here.
  accumulate(steps_, multipliers, result.value.data());
  result.value.pop_back();
  std::partial_sum(result.value.begin(), result.value.end(), result.value.begin());
  result.reindex();
}

}  // namespace treecast::lp
