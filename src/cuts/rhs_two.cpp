#include "cuts/rhs_two.hpp"

#include <algorithm>
#include <set>

#include "cuts/support_matrix.hpp"
#include "util/assert.hpp"
#include "util/parallel.hpp"

namespace treecast::cuts {
namespace {

struct Found {
  RowSet set;
  double value = lp::kInfinity;
};

Found measure(const SupportMatrix& matrix, const std::vector<int>& members, int skipped) {
  Found found;
  found.set.clear(matrix);
  for (const int row : members) {
    if (row != skipped) found.set.add(matrix, row);
  }
  if (!found.set.members.empty()) found.value = found.set.value(matrix);
  return found;
}

/// Fewer rows mean a sparser cut.
Found minimal(const SupportMatrix& matrix, const std::vector<int>& members, double wanted_value) {
  Found found = measure(matrix, members, -1);
  if (found.value >= wanted_value) return {};
  for (const int row : members) {
    Found smaller = measure(matrix, found.set.members, row);
    if (smaller.value <= found.value + 1e-9) found = std::move(smaller);
  }
  return found;
}

}  // namespace

std::vector<std::vector<int>> find_rhs_two_sets(const std::vector<const mip::SegmentRow*>& rows,
                                                const std::vector<double>& x,
                                                const RhsTwoSearch& search) {
  const SupportMatrix matrix(rows, x);
  const int count = matrix.rows();
  if (count < 2) return {};
  const double wanted = 2 - search.least_violation;
  const int partners = std::max(1, search.most_pairs / count);
  // The greedy criterion, then for each row the pairs and the row criterion.
  std::vector<Found> found(1 + 2 * count);
  parallel_for(1 + count, search.threads, [&](int task, int /*worker*/) {
    if (task == 0) {
      if (search.greedy_criterion)
        found[0] = minimal(matrix, greedy_criterion(matrix, wanted), wanted);
      return;
    }
    if (search.pair_growing)
      found[task] = minimal(matrix, grow_pairs(matrix, task - 1, partners), wanted);
    if (search.row_criterion) {
      found[count + task] = minimal(matrix, row_criterion(matrix, task - 1, wanted), wanted);
    }
  });
  std::erase_if(found, [&](const Found& candidate) { return candidate.value >= wanted; });
  std::ranges::stable_sort(found, {}, &Found::value);

  std::vector<int> uses(count, 0);
  std::set<std::pair<Bits, Bits>> seen;
  std::vector<std::vector<int>> sets;
  for (const Found& candidate : found) {
    if (size_of(sets) == search.most_cuts) break;
    const std::vector<int>& members = candidate.set.members;
    if (std::ranges::any_of(members, [&](int row) { return uses[row] >= search.uses_of_row; }) ||
        !seen.emplace(candidate.set.any, candidate.set.all).second) {
      continue;
    }
    sets.emplace_back();
    for (const int row : members) {
      ++uses[row];
      sets.back().push_back(matrix.original_row(row));
    }
  }
  return sets;
}

mip::SegmentRow rhs_two_cut(const std::vector<const mip::SegmentRow*>& members) {
  // Where the number of members that have a column changes, and by how much.
  std::vector<std::pair<int, int>> changes;
  for (const mip::SegmentRow* member : members) {
    const auto merged = size_of(changes);
    for (const mip::Segment& segment : member->segments) {
      TREECAST_ASSERT(member->lower == 1 && segment.value == 1,
                      "the members of a right-hand-side-2 cut are cover rows");
      changes.insert(changes.end(), {{segment.first, 1}, {segment.last, -1}});
    }
    std::inplace_merge(changes.begin(), changes.begin() + merged, changes.end());
  }
  mip::SegmentRow cut{.lower = 2};
  int count = 0;
  for (int k = 0; k + 1 < size_of(changes); ++k) {
    count += changes[k].second;
    if (count > 0)
      cut.append({changes[k].first, changes[k + 1].first, count == size_of(members) ? 2.0 : 1.0});
  }
  return cut;
}

}  // namespace treecast::cuts
