#include "cover/branch/power_split.hpp"

#include <algorithm>
#include <cmath>

namespace treecast::cover {

std::optional<PowerSplit> split_powers(std::vector<PowerShare>& levels, double tolerance) {
  constexpr Cost kSilent = -1;
  double total = 0;
  for (const PowerShare& level : levels) total += level.share;
  levels.push_back({kSilent, std::max(1 - total, 0.0)});
  std::ranges::sort(levels, {},
                    [](const PowerShare& level) { return std::pair(level.power, level.share); });

  std::optional<PowerSplit> best;
  const auto score = [](const PowerSplit& split) { return split.distance[0] * split.distance[1]; };
  double below = 0;
  for (int k = 1; k < size_of(levels); ++k) {
    below += levels[k - 1].share;
    const Cost low = levels[k - 1].power;
    const Cost high = levels[k].power;
    if (low == high || below < tolerance || below > 1 - tolerance) continue;
    PowerSplit split{std::max((std::max(low, 0.0) + high) / 2, std::nextafter(low, high))};
    for (const auto [power, share] : levels) {
      split.distance[power >= split.threshold ? 0 : 1] +=
          share * std::abs(std::max(power, 0.0) - split.threshold);
    }
    if (!best || score(split) > score(*best)) best = split;
  }
  return best;
}

}  // namespace treecast::cover
