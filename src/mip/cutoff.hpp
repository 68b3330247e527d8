#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

#include "treecast/limits.hpp"
#include "treecast/lp.hpp"

namespace treecast::mip {

/// The largest cost that would still count as better than `best`. Costs differ by multiples of
/// `step` if it is positive, and `size` is the magnitude that the tolerance is relative to.
inline double cutoff_below(double best, double step, double size) {
  if (best == lp::kInfinity) return best;
  return best - std::max(step * (1 - 1e-6) - 1e-13 * size, 0.5 * kOptimalityTolerance * size);
}

/// The least multiple of `step` that a safe bound allows.
inline double round_bound_up(double bound, double step) {
  if (step <= 0 || !std::isfinite(bound)) return bound;
  return std::max(bound, step * std::ceil(bound / step - 1e-6 - 1e-13 * std::abs(bound / step)));
}

/// The largest step that every cost so far is a multiple of; 0 if there is none.
class CommonStep {
 public:
  void add(double cost) {
    cost = std::abs(cost);
    whole_ = whole_ && cost == std::floor(cost) && cost < 0x1p52;
    if (whole_) divisor_ = std::gcd(divisor_, static_cast<std::int64_t>(cost));
  }
  double step() const { return whole_ ? static_cast<double>(divisor_) : 0; }

 private:
  bool whole_ = true;
  std::int64_t divisor_ = 0;
};

}  // namespace treecast::mip
