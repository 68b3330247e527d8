#include "cover/branch/region_branching.hpp"

#include <algorithm>
#include <set>

#include "cover/branch/power_split.hpp"

namespace treecast::cover {
namespace {

/// A node is well within a range if this share of the power reaches it.
constexpr double kInnerShare = 0.2;
/// Each case must exclude this much of the solution.
constexpr double kLeastExcluded = 0.1;

/// By sender, the least power that counts for the region around `centre`.
std::vector<Cost> least_powers(const Network& network, int centre) {
  if (centre == network.node_count()) return std::vector<Cost>(network.node_count(), 0);
  std::vector<Cost> least(network.node_count(), kInfiniteCost);
  least[centre] = 0;
  for (const int a : network.in(centre)) {
    const Arc& arc = network.arc(a);
    least[arc.tail] = std::min(least[arc.tail], arc.cost / kInnerShare);
  }
  return least;
}

}  // namespace

std::vector<mip::Branching> region_branchings(const Expansion& expansion,
                                              const std::vector<double>& x,
                                              const mip::Domain& domain) {
  const int nodes = expansion.network().node_count();
  const auto power_of = [&](int j) { return expansion.column(j).cost; };
  std::vector<int> in_use = indices(size_of(x));
  std::erase_if(in_use, [&](int j) { return x[j] <= 0 || domain.columns[j].upper == 0; });
  std::ranges::stable_sort(in_use, std::greater(), power_of);

  std::vector<mip::Branching> found;
  std::set<std::array<double, 2>> seen;
  std::vector<PowerShare> levels;
  for (int centre = 0; centre <= nodes; ++centre) {
    const std::vector<Cost> least = least_powers(expansion.network(), centre);
    // The region's highest power, as if its transmissions excluded each other.
    levels.clear();
    double left = 1;
    for (const int j : in_use) {
      if (left <= 0) break;
      if (power_of(j) < least[expansion.node_of_column(j)]) continue;
      levels.push_back({power_of(j), std::min(x[j], left)});
      left -= x[j];
    }
    const std::optional<PowerSplit> split = split_powers(levels, kLeastExcluded);
    // Neighbouring regions often hold the same transmissions.
    if (!split || !seen.insert(split->distance).second) continue;
    mip::Branching& branching = found.emplace_back(mip::Branching{.key = nodes + centre,
                                                                  .distance = split->distance,
                                                                  .threshold = split->threshold,
                                                                  .requires_one = true});
    for (int c = 0; c < expansion.copy_count(); ++c) {
      const Copy& copy = expansion.copy(c);
      const Cost lowest = std::max(split->threshold, least[copy.node]);
      for (int j = copy.columns.last - 1; j >= copy.columns.first && power_of(j) >= lowest; --j) {
        if (domain.columns[j].upper > 0) branching.cases[0].push_back({.index = j, .upper = 0});
      }
    }
  }
  return found;
}

}  // namespace treecast::cover
