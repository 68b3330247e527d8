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
  const auto add = [&](const Way& way) {
    if (!problem.max_range ||
        length(way.from, way.to) <= *problem.max_range * (1 + kLimitTolerance))
      ways[way.from].push_back(way);
  };
  for (int from = 0; problem.is_layout() && from < count; ++from) {
    for (int to = 0; to < count; ++to) {
      add({from, to, std::pow(length(from, to), problem.kappa),
           length(from, to) * problem.delay_per_distance, 0});
    }
  }
  for (int k = 0; k < static_cast<int>(problem.links.size()); ++k) {
    const Link& link = problem.links[k];
    add({link.from, link.to, link.cost, link.delay, k + 1});
    if (!link.directed) add({link.to, link.from, link.cost, link.delay, k + 1});
  }
  for (std::vector<Way>& leaving : ways) std::ranges::stable_sort(leaving, {}, &Way::cost);
  return ways;
}

}  // namespace treecast::fuzz
