#include "mip/cut_pool.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <unordered_set>

#include "util/random.hpp"

namespace treecast::mip {

void CutPool::add(const CutPtr& cut) {
  cut->age = 0;
  if (!std::exchange(cut->in_pool, true)) cuts_.push_back(cut);
}

void CutPool::take_violated(const std::vector<double>& x, const Lineage& lineage,
                            std::int64_t most_nonzeros, std::vector<CutPtr>& found) {
  std::int64_t nonzeros = 0;
  // Newest first, so that the budget runs out on the cuts that have waited longest.
  for (auto cut = cuts_.rbegin(); cut != cuts_.rend(); ++cut) {
    Cut& stored = **cut;
    stored.in_pool = !stored.in_lp && nonzeros <= most_nonzeros;
    if (!stored.in_pool) continue;
    lineage.extend(stored);
    nonzeros += size_of(stored.row.entries);
    if (violation(stored.row, x) > kLeastViolation) {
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
