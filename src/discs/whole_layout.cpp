#include "discs/whole_layout.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "problem/geometry.hpp"
#include "util/parallel.hpp"

namespace treecast::discs {
namespace {

constexpr std::array kMultiples{0.999, 0.995, 0.99, 0.98, 0.965, 0.95, 0.925,
                                0.9,   0.85,  0.8,  0.6,  0.4,   0.2};
using ByMultiple = std::array<Cost, kMultiples.size()>;

/// Squared distances by their leading bits, down to a millionth of the largest.
class Bins {
 public:
  explicit Bins(const Problem& layout) {
    double farthest = 0;
    for (int node = 0; node < size_of(layout.nodes); ++node)
      farthest = std::max(farthest, squared_distance(layout, layout.source, node));
    lowest_ = std::max<std::int64_t>(leading_bits(4 * farthest) - kCount, 0);
    for (std::int64_t bin = 1; bin < kCount; ++bin)
      powers_[bin] = power_for(layout, std::bit_cast<double>((lowest_ + bin) << kDropped));
  }

  static constexpr int kCount = 20 << 10;
  int of(double squared) const {
    return static_cast<int>(
        std::clamp<std::int64_t>(leading_bits(squared) - lowest_, 0, kCount - 1));
  }
  Cost least_power(int bin) const { return powers_[bin]; }

 private:
  static constexpr int kDropped = 42;
  static std::int64_t leading_bits(double squared) {
    return std::bit_cast<std::int64_t>(squared) >> kDropped;
  }

  std::int64_t lowest_;
  std::vector<Cost> powers_ = std::vector<Cost>(kCount, 0);
};

ByMultiple overcharge(const Problem& layout, const Bins& bins,
                      const std::vector<ChargedSide>& sides, int sender) {
  std::vector<int> bin_of(layout.nodes.size());
  for (int node = 0; node < size_of(bin_of); ++node)
    bin_of[node] = bins.of(squared_distance(layout, sender, node));
  bin_of[sender] = -1;
  std::vector<Cost> charges(Bins::kCount, 0);
  for (const ChargedSide& side : sides) {
    int nearest = Bins::kCount;
    for (const int node : side.nodes) nearest = std::min(nearest, bin_of[node]);
    if (nearest >= 0) charges[nearest] += side.multiplier;
  }
  const int last =
      layout.max_range ? bins.of(std::pow(*layout.max_range * (1 + 1e-6), 2)) : Bins::kCount - 1;
  ByMultiple most{};
  Cost charge = 0;
  for (int bin = 0; bin <= last; ++bin) {
    charge += charges[bin];
    for (size_t k = 0; k < most.size() && kMultiples[k] * charge > bins.least_power(bin); ++k)
      most[k] = std::max(most[k], kMultiples[k] * charge - bins.least_power(bin));
  }
  return most;
}

}  // namespace

Cost bound_for_layout(const Problem& layout, std::vector<ChargedSide> sides, int threads,
                      const Budget& budget) {
  constexpr double kMostSteps = 1.5e9;
  const int count = size_of(layout.nodes);
  keep_worthiest(sides, kMostSteps / count);
  Cost demanded = 0;
  for (const ChargedSide& side : sides) demanded += side.multiplier;
  const Bins bins(layout);
  std::vector<ByMultiple> losses(count);
  parallel_for(count, threads, [&](int sender, int /*worker*/) {
    if (!budget.exhausted()) losses[sender] = overcharge(layout, bins, sides, sender);
  });
  if (budget.exhausted()) return 0;
  Cost best = 0;
  for (size_t k = 0; k < kMultiples.size(); ++k) {
    // Far more than the rounding of all these sums.
    Cost bound = kMultiples[k] * demanded * (1 - 1e-6);
    for (const ByMultiple& loss : losses) bound -= loss[k];
    best = std::max(best, bound);
  }
  return best;
}

}  // namespace treecast::discs
