#include "formulations/power/cover_matrix.hpp"

#include <algorithm>
#include <cstdint>

namespace treecast::formulations {

bool CoverMatrix::add(const Side& side) {
  Row row(base_.setting.network.node_count());
  for (int i = 0; i < size_of(row); ++i)
    row[i] = side[i] ? levels_.first_leaving(i, side) : levels_.of(i).last;
  // (iv): a row with no column that the other lacks implies the other.
  const auto implies = [](const Row& a, const Row& b) {
    return std::ranges::equal(a, b, std::greater_equal());
  };
  if (std::ranges::any_of(rows_, [&](const Row& old) { return implies(old, row); })) return false;
  std::erase_if(rows_, [&](const Row& old) { return implies(row, old); });
  rows_.push_back(std::move(row));
  return true;
}

/// (iii): a column goes if it is null, or another that costs no more covers all its rows.
std::vector<char> CoverMatrix::dominated_columns() const {
  using Bits = std::vector<std::uint64_t>;
  std::vector<char> dominated(levels_.count(), 1);
  // Only a level at which some row begins covers more than the one below it.
  for (const Row& row : rows_) {
    for (int i = 0; i < size_of(row); ++i) {
      if (row[i] < levels_.of(i).last) dominated[row[i]] = 0;
    }
  }
  std::vector<int> candidates = indices(levels_.count());
  erase_marked(candidates, dominated);
  std::ranges::stable_sort(candidates, {}, [&](int j) { return base_.model.columns[j].cost; });
  std::vector<Bits> kept;
  for (const int j : candidates) {
    if (base_.setting.budget.exhausted()) throw OutOfBudget();
    Bits covered((rows_.size() + 63) / 64, 0);
    for (size_t r = 0; r < rows_.size(); ++r)
      covered[r / 64] |= static_cast<std::uint64_t>(has(rows_[r], j)) << (r % 64);
    dominated[j] = static_cast<char>(std::ranges::any_of(kept, [&](const Bits& other) {
      return std::ranges::equal(
          covered, other, [](std::uint64_t own, std::uint64_t its) { return (own & ~its) == 0; });
    }));
    if (!dominated[j]) kept.push_back(std::move(covered));
  }
  return dominated;
}

Formulation CoverMatrix::submatrix() const {
  Formulation model = base_;
  // The optional inequalities may need a column that the cover rows alone can spare.
  const std::vector<char> erased =
      base_.model.rows.empty() ? dominated_columns() : std::vector<char>(levels_.count(), 0);
  for (int j = 0; j < levels_.count(); ++j) {
    if (erased[j]) model.model.columns[j].upper = 0;
  }
  std::vector<lp::Row> covers;
  for (const Row& row : rows_) {
    lp::Row& cover = covers.emplace_back(lp::Row{.lower = 1});
    for (int j = 0; j < levels_.count(); ++j) {
      if (!erased[j] && has(row, j)) cover.entries.push_back({j, 1});
    }
    // (ii): a row's only column is taken, and the rows that it covers go.
    if (cover.entries.size() == 1) model.model.columns[cover.entries.front().index].lower = 1;
  }
  for (lp::Row& cover : covers) {
    const auto is_taken = [&](const lp::Entry& entry) {
      return model.model.columns[entry.index].lower == 1;
    };
    if (std::ranges::none_of(cover.entries, is_taken))
      model.list(model.families.front(), std::move(cover));
  }
  return model;
}

}  // namespace treecast::formulations
