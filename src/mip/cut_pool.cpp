#include "mip/cut_pool.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <unordered_set>

#include <numeric>
#include "util/random.hpp"

namespace treecast::mip {

namespace {

void update_falls(Cut& cut) {
  if (std::exchange(cut.falls_of, size_of(cut.row.entries)) == size_of(cut.row.entries)) return;
  cut.falls.clear();
  for (const lp::Entry& entry : cut.row.entries) {
    if (cut.falls.empty() || cut.falls.back().index != entry.index)
      cut.falls.push_back({entry.index, 0});
    cut.falls.back().value -= entry.value;
    if (cut.falls.back().value == 0) cut.falls.pop_back();
    cut.falls.push_back({entry.index + 1, entry.value});
  }
  if (cut.falls.size() >= cut.row.entries.size()) cut.falls = {};
}

/// `before[j]` is the sum of x up to column j.
bool may_be_violated(const Cut& cut, const std::vector<double>& before) {
  double value = 0;
  for (const lp::Entry& fall : cut.falls) value += fall.value * before[fall.index];
  return cut.falls.empty() ||
         std::max(cut.row.lower - value, value - cut.row.upper) > kLeastViolation;
}

}  // namespace

void CutPool::add(const CutPtr& cut) {
  cut->age = 0;
  if (!std::exchange(cut->in_pool, true)) cuts_.push_back(cut);
}

void CutPool::take_violated(const std::vector<double>& x, const Lineage& lineage,
                            std::int64_t most_nonzeros, std::vector<CutPtr>& found) {
  std::vector<double> before(x.size() + 1, 0);
  std::partial_sum(x.begin(), x.end(), before.begin() + 1);
  std::int64_t nonzeros = 0;
  // Newest first, so that the budget runs out on the cuts that have waited longest.
  for (auto cut = cuts_.rbegin(); cut != cuts_.rend(); ++cut) {
    Cut& stored = **cut;
    stored.in_pool = !stored.in_lp && nonzeros <= most_nonzeros;
    if (!stored.in_pool) continue;
    lineage.extend(stored);
    nonzeros += size_of(stored.row.entries);
    update_falls(stored);
    if (may_be_violated(stored, before) && violation(stored.row, x) > kLeastViolation) {
      stored.in_pool = false;
      ++stored.returns;
      found.push_back(*cut);
    }
  }
  std::erase_if(cuts_, [](const CutPtr& cut) { return !cut->in_pool; });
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

}  // namespace treecast::mip
