#pragma once

#include <array>
#include <optional>
#include <vector>

#include "graph/network.hpp"

namespace treecast::cover {

/// How much of a power level an LP solution uses.
struct PowerShare {
  Cost power = 0;
  double share = 0;
};

struct PowerSplit {
  Cost threshold = 0;
  /// The power that must be moved to get below the threshold, and to get up to it.
  std::array<double, 2> distance{};
};

/// The threshold, midway between two levels in use, that moves the most power both ways. What the
/// shares lack of 1 is silence, which is below any threshold. None if no threshold has a share of
/// `tolerance` on each side. It reorders and extends `levels`.
std::optional<PowerSplit> split_powers(std::vector<PowerShare>& levels, double tolerance);

}  // namespace treecast::cover
