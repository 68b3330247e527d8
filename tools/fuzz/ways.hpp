#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "treecast/problem.hpp"

namespace treecast::fuzz {

/// A link in one direction, as the oracles read it from the problem.
struct Way {
  int from;
  int to;
  double cost;
  double delay;
  int edge;  ///< As a result numbers it; 0 in a layout.
  double reliability = 1;
};

/// By node, those that leave it, cheapest first.
inline std::vector<std::vector<Way>> ways_of(const Problem& problem) {
  const int count = static_cast<int>(problem.nodes.size());
  std::vector<std::vector<Way>> ways(count);
  const auto length = [&](int from, int to) {
    const Position a = *problem.nodes[from].position;
    const Position b = *problem.nodes[to].position;
    return std::hypot(a.x - b.x, a.y - b.y, a.z - b.z);
  };
  std::vector<double> levels = problem.power_levels;
  std::ranges::sort(levels);
  const auto add = [&](Way way) {
    const auto level = std::ranges::lower_bound(levels, way.cost / (1 + kLimitTolerance));
    if (!levels.empty() && level == levels.end()) return;
    if (!levels.empty()) way.cost = *level;
    if (!problem.max_range ||
        length(way.from, way.to) <= *problem.max_range * (1 + kLimitTolerance))
      ways[way.from].push_back(way);
  };
  for (int from = 0; problem.is_layout() && from < count; ++from) {
    for (int to = 0; to < count; ++to) {
      add({from, to, problem.reference_power * std::pow(length(from, to), problem.kappa),
           length(from, to) * problem.delay_per_distance, 0});
    }
  }
  for (int k = 0; k < static_cast<int>(problem.links.size()); ++k) {
    const Link& link = problem.links[k];
    add({link.from, link.to, link.cost, link.delay, k + 1, link.reliability});
    if (!link.directed) add({link.to, link.from, link.cost, link.delay, k + 1, link.reliability});
  }
  for (std::vector<Way>& leaving : ways) std::ranges::stable_sort(leaving, {}, &Way::cost);
  return ways;
}

}  // namespace treecast::fuzz
