#include "mip/cut_pool.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <unordered_set>

#include "util/random.hpp"

namespace treecast::mip {

namespace {

double squared_length(const SegmentRow& row, const SummedPoint& weight) {
  double sum = 0;
  for (const Segment& segment : row.segments)
    sum += segment.value * segment.value * weight.sum(segment);
  return sum;
}

std::uint64_t fingerprint_of(const SegmentRow& row) {
  std::uint64_t fingerprint = 0;
  for (const Segment& segment : row.segments) {
    fingerprint += mix(std::bit_cast<std::uint64_t>(segment.value) + segment.first +
                       (static_cast<std::uint64_t>(segment.last) << 26U));
  }
  return fingerprint;
}

}  // namespace

void CutPool::add(const CutPtr& cut) {
  if (is_withdrawn_.insert_or_assign(cut.get(), false).second) stored_.push_back(cut);
}

void CutPool::withdraw(const Cut& cut) {
  const auto found = is_withdrawn_.find(&cut);
  if (found != is_withdrawn_.end()) found->second = true;
}

void CutPool::take_violated(const SummedPoint& x, const ColumnSplits& splits,
                            std::int64_t most_nonzeros, std::vector<CutPtr>& found) {
  std::int64_t nonzeros = 0;
  // Newest first, so that the budget runs out on the cuts that have waited longest.
  for (auto stored = stored_.rbegin(); stored != stored_.rend(); ++stored) {
    Cut& cut = **stored;
    if (nonzeros < most_nonzeros && !is_withdrawn_[&cut]) {
      splits.extend(cut);
      nonzeros += size_of(cut.row.segments);
      if (x.violation(cut.row) <= kLeastViolation) continue;
      found.push_back(*stored);
    }
    is_withdrawn_.erase(&cut);
    stored->reset();
  }
  std::erase(stored_, nullptr);
}

void select_cuts(std::vector<CutPtr>& cuts, const SummedPoint& x, const SummedPoint& weight,
                 int most, CutPool& pool) {
  std::vector<std::pair<double, CutPtr>> ranked;
  std::unordered_set<std::uint64_t> fingerprints;
  for (CutPtr& cut : cuts) {
    const double amount = x.violation(cut->row);
    if (amount <= kLeastViolation) continue;
    const std::uint64_t fingerprint =
        mix(std::bit_cast<std::uint64_t>(amount)) + fingerprint_of(cut->row);
    if (!fingerprints.insert(fingerprint).second) continue;
    ranked.emplace_back(-amount / std::sqrt(squared_length(cut->row, weight)), std::move(cut));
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

void drop_repeats(std::vector<CutPtr>& cuts, const std::vector<CutPtr>& held) {
  // The ends of a row nearly tell it from all others, and spare a look at the rest.
  const auto key_of = [](const SegmentRow& row) -> std::uint64_t {
    if (row.segments.empty()) return 0;
    return mix(mix(row.segments.size()) + row.segments.front().first) + row.segments.back().last;
  };
  std::unordered_multimap<std::uint64_t, int> fresh;
  for (int k = 0; k < size_of(cuts); ++k) fresh.emplace(key_of(cuts[k]->row), k);
  std::vector<char> is_repeat(cuts.size(), 0);
  for (const CutPtr& cut : held) {
    for (auto [match, end] = fresh.equal_range(key_of(cut->row)); match != end; ++match) {
      if (fingerprint_of(cuts[match->second]->row) == fingerprint_of(cut->row))
        is_repeat[match->second] = 1;
    }
  }
  erase_marked(cuts, is_repeat);
}

void keep_dissimilar(std::vector<Cut>& cuts, const std::vector<double>& x,
                     const std::vector<double>& weight, int most, double most_overlap) {
  const SummedPoint point(x);
  const SummedPoint weights(weight);
  std::vector<std::pair<double, int>> ranked;
  ranked.reserve(cuts.size());
  for (int k = 0; k < size_of(cuts); ++k)
    ranked.emplace_back(-point.violation(cuts[k].row) / (weights.activity(cuts[k].row) + 1), k);
  std::ranges::sort(ranked);
  std::vector<Cut> kept;
  std::vector<char> is_used(x.size(), 0);
  for (const auto& [depth, k] : ranked) {
    const SegmentRow& row = cuts[k].row;
    if (most_overlap < 1) {
      std::ptrdiff_t shared = 0;
      for (const Segment& segment : row.segments)
        shared += std::count(is_used.begin() + segment.first, is_used.begin() + segment.last, 1);
      if (static_cast<double>(shared) > most_overlap * row.entry_count()) continue;
      for (const Segment& segment : row.segments)
        std::fill(is_used.begin() + segment.first, is_used.begin() + segment.last, 1);
    }
    kept.push_back(std::move(cuts[k]));
    if (size_of(kept) == most) break;
  }
  cuts = std::move(kept);
}

}  // namespace treecast::mip
