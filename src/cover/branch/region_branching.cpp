#include "cover/branch/region_branching.hpp"

#include <algorithm>
#include <set>

#include "cover/branch/power_split.hpp"
#include "cover/model/question.hpp"

namespace treecast::cover {
namespace {

/// By sender, the least power that has `centre` well within its range.
std::vector<Cost> least_powers(const Network& network, int centre, double inner_share) {
  std::vector<Cost> least(network.node_count(), kInfiniteCost);
  least[centre] = 0;
  for (const int a : network.in(centre)) {
    const Arc& arc = network.arc(a);
    least[arc.tail] = std::min(least[arc.tail], arc.cost / inner_share);
  }
  return least;
}

}  // namespace

std::vector<mip::Branching> region_branchings(const Expansion& expansion, ColumnValues x,
                                              const mip::Domain& domain,
                                              const Parameters& parameters) {
  const Network& network = expansion.network();
  const auto power_of = [&](ColumnId j) { return expansion.column(j).cost; };
  std::vector<ColumnId> in_use;
  for (const ColumnId j : x.ids()) {
    if (x[j] > 0 && is_allowed(domain, j)) in_use.push_back(j);
  }
  std::ranges::stable_sort(in_use, std::greater(), power_of);

  std::vector<mip::Branching> found;
  std::set<std::array<double, 2>> seen;
  std::vector<PowerShare> levels;
  const auto add_region = [&](mip::Question asked, const std::vector<Cost>& least) {
    // The region's highest power, as if its transmissions excluded each other.
    levels.clear();
    double left = 1;
    for (const ColumnId j : in_use) {
      if (left <= 0) break;
      if (power_of(j) < least[expansion.tail_of(j)]) continue;
      levels.push_back({power_of(j), std::min(x[j], left)});
      left -= x[j];
    }
    const std::optional<PowerSplit> split = split_powers(levels, parameters.region_use);
    // Neighbouring regions often hold the same transmissions.
    if (!split || !seen.insert(split->distance).second) return;
    mip::Branching& branching = found.emplace_back(mip::Branching{.question = asked,
                                                                  .distance = split->distance,
                                                                  .threshold = split->threshold,
                                                                  .requires_one = true});
    for (const CopyId c : expansion.copies()) {
      const Copy& copy = expansion.copy(c);
      const Cost lowest = std::max(split->threshold, least[copy.node]);
      for (ColumnId j = copy.columns.last - 1; j >= copy.columns.first && power_of(j) >= lowest;
           --j) {
        if (is_allowed(domain, j)) branching.cases[0].push_back({.index = j.index(), .upper = 0});
      }
    }
  };
  for (int centre = 0; centre < network.node_count(); ++centre) {
    add_region(question(Asks::power_in_region, centre),
               least_powers(network, centre, parameters.region_power_share));
  }
  add_region(question(Asks::power_anywhere), std::vector<Cost>(network.node_count(), 0));
  return found;
}

}  // namespace treecast::cover
