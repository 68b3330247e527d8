#include "mip/pricing.hpp"

#include <cmath>
#include <cstdint>
#include <limits>

#include "util/containers.hpp"

namespace treecast::mip {

std::vector<double> charges(std::span<const WeightedRow> rows, int columns) {
  double total = std::numeric_limits<double>::min();
  for (const auto& [row, multiplier] : rows) {
    double largest = 0;
    for (const Segment& segment : row->segments)
      largest = std::max(largest, std::abs(segment.value));
    total += largest * std::abs(multiplier);
  }
  constexpr double kHugeTotal = 1e200;
  if (!(total < kHugeTotal)) return std::vector<double>(columns, lp::kInfinity);
  // A power of two, so that scaling is exact. Sums and their differences stay below 2^63.
  const double unit = std::ldexp(1.0, std::max(std::ilogb(total), -900) - 59);
  const double per_unit = 1 / unit;
  std::vector<std::int64_t> steps(columns + 1, 0);
  for (const auto& [row, multiplier] : rows) {
    const double scaled = multiplier * per_unit;
    for (const Segment& segment : row->segments) {
      const auto amount = static_cast<std::int64_t>(scaled * segment.value);
      steps[segment.first] += amount;
      steps[segment.last] -= amount;
    }
  }
  // Each row loses under a unit. The products, the conversion and the last sum round once each.
  const double error = size_of(rows) * unit + 4 * std::numeric_limits<double>::epsilon() * total;
  std::vector<double> result(columns);
  std::int64_t sum = 0;
  for (int j = 0; j < columns; ++j) result[j] = static_cast<double>(sum += steps[j]) * unit + error;
  return result;
}

}  // namespace treecast::mip
