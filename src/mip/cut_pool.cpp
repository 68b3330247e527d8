#include "mip/cut_pool.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <unordered_set>

#include "lp/matrix.hpp"
#include "util/random.hpp"

namespace treecast::mip {

bool CutPool::Stored::may_be_violated(const std::vector<double>& from) {
  const lp::Row& row = cut->row;
  if (std::exchange(steps_from, size_of(row.entries)) != size_of(row.entries)) {
    steps = lp::steps_of(row.entries);
    if (steps.size() >= row.entries.size()) steps = {};
  }
  double value = 0;
  for (const lp::Entry& step : steps) value += step.value * from[step.index];
  return steps.empty() || std::max(row.lower - value, value - row.upper) > kLeastViolation;
}

void CutPool::add(const CutPtr& cut) {
  if (is_withdrawn_.insert_or_assign(cut.get(), false).second) stored_.push_back({cut});
}

void CutPool::withdraw(const Cut& cut) {
  const auto found = is_withdrawn_.find(&cut);
  if (found != is_withdrawn_.end()) found->second = true;
}

void CutPool::take_violated(const std::vector<double>& x, const ColumnSplits& splits,
                            std::int64_t most_nonzeros, std::vector<CutPtr>& found) {
  std::vector<double> from(x.size() + 1, 0);
  std::partial_sum(x.rbegin(), x.rend(), from.rbegin() + 1);
  std::int64_t nonzeros = 0;
  // Newest first, so that the budget runs out on the cuts that have waited longest.
  for (auto stored = stored_.rbegin(); stored != stored_.rend(); ++stored) {
    Cut& cut = *stored->cut;
    if (nonzeros < most_nonzeros && !is_withdrawn_[&cut]) {
      splits.extend(cut);
      nonzeros += size_of(cut.row.entries);
      if (!stored->may_be_violated(from) || violation(cut.row, x) <= kLeastViolation) continue;
      found.push_back(stored->cut);
    }
    is_withdrawn_.erase(&cut);
    stored->cut.reset();
  }
  std::erase_if(stored_, [](const Stored& stored) { return !stored.cut; });
}

void select_cuts(std::vector<CutPtr>& cuts, const std::vector<double>& x, int most, CutPool& pool) {
  std::vector<std::pair<double, CutPtr>> ranked;
  std::unordered_set<std::uint64_t> fingerprints;
  for (CutPtr& cut : cuts) {
    const double amount = violation(cut->row, x);
    if (amount <= kLeastViolation) continue;
    double norm = 0;
    std::uint64_t fingerprint = mix(std::bit_cast<std::uint64_t>(amount));
    for (const lp::Entry& entry : cut->row.entries) {
      norm += entry.value * entry.value;
      fingerprint += mix(std::bit_cast<std::uint64_t>(entry.value) + entry.index);
    }
    if (!fingerprints.insert(fingerprint).second) continue;
    ranked.emplace_back(-amount / std::sqrt(norm), std::move(cut));
  }
  std::ranges::stable_sort(ranked, {}, &std::pair<double, CutPtr>::first);
  cuts.clear();
  for (auto& [efficacy, cut] : ranked) {
    if (size_of(cuts) < most) {
      cuts.push_back(std::move(cut));
    } else {
      pool.add(cut);
    }
  }
}

void keep_dissimilar(std::vector<Cut>& cuts, const std::vector<double>& x, int most,
                     double most_overlap) {
  std::vector<std::pair<double, int>> ranked;
  ranked.reserve(cuts.size());
  for (int k = 0; k < size_of(cuts); ++k)
    ranked.emplace_back(-violation(cuts[k].row, x) / (size_of(cuts[k].row.entries) + 1), k);
  std::ranges::sort(ranked);
  std::vector<Cut> kept;
  std::vector<char> is_used(x.size(), 0);
  for (const auto& [depth, k] : ranked) {
    const std::vector<lp::Entry>& entries = cuts[k].row.entries;
    const auto shared = std::ranges::count_if(
        entries, [&](const lp::Entry& entry) { return is_used[entry.index] != 0; });
    if (static_cast<double>(shared) > most_overlap * size_of(entries)) continue;
    for (const lp::Entry& entry : entries) is_used[entry.index] = 1;
    kept.push_back(std::move(cuts[k]));
    if (size_of(kept) == most) break;
  }
  cuts = std::move(kept);
}

}  // namespace treecast::mip
