// A sender's level is the lowest that covers its costliest link. Rounding up keeps the order of the
// links, so it can be done to each link beforehand.

#include <algorithm>

#include "problem/geometry.hpp"
#include "transform/draft.hpp"

namespace treecast {

std::optional<Cost> level_for(const Problem& problem, Cost power) {
  if (problem.power_levels.empty()) return power;
  std::optional<Cost> lowest;
  for (const Cost level : problem.power_levels) {
    // A sum of decibels that lands on a level has its rounding too.
    if (power <= level * (1 + kSolverTolerance)) lowest = std::min(lowest.value_or(level), level);
  }
  return lowest;
}

Problem within_highest_level(Problem layout) {
  constexpr double kMargin = 1.001;
  const double reach =
      kMargin * std::pow(kMargin * std::ranges::max(layout.power_levels) / layout.reference_power,
                         1 / layout.kappa);
  if (layout.nodes.size() > 1) layout.max_range = std::min(layout.max_range.value_or(reach), reach);
  return layout;
}

void round_up_to_levels(Draft& draft) {
  if (draft.problem.power_levels.empty()) return;
  for (Arc& arc : draft.arcs) arc.cost = level_for(draft.problem, arc.cost).value_or(kInfiniteCost);
  std::erase_if(draft.arcs, [](const Arc& arc) { return arc.cost == kInfiniteCost; });
}

}  // namespace treecast
