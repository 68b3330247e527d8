#include "graph/lagrangian_path.hpp"

#include <algorithm>

#include "graph/paths.hpp"

namespace treecast {
namespace {

constexpr int kMostMultipliers = 30;

struct Candidate {
  std::vector<int> arcs;
  Cost cost = 0;
  Time lateness = 0;  ///< Not positive for a path in time.
};

Candidate measure(const Network& network, const std::vector<Cost>& costs, std::vector<int> arcs) {
  Candidate path{std::move(arcs)};
  if (path.arcs.empty()) return path;
  Time arrival = 0;
  for (const int a : path.arcs) {
    path.cost += costs[a];
    arrival = std::min(arrival + network.arc(a).time, kNever);
  }
  path.lateness = arrival - network.deadline(network.arc(path.arcs.front()).head);
  return path;
}

/// The path with the least cost + multiplier * lateness.
Candidate best_for(const Network& network, const std::vector<Cost>& costs,
                   const std::vector<int>& targets, double multiplier) {
  const PathTree<Cost> paths = shortest_paths(network, kInfiniteCost, [&](int a) {
    return costs[a] + multiplier * static_cast<double>(network.arc(a).time);
  });
  const int target = *std::ranges::min_element(targets, {}, [&](int node) {
    return paths.distance[node] - multiplier * static_cast<double>(network.deadline(node));
  });
  return measure(network, costs, paths.path_to(network, target));
}

}  // namespace

std::vector<int> lagrangian_path(const Network& network, const std::vector<Cost>& costs,
                                 const std::vector<int>& targets) {
  Candidate late = best_for(network, costs, targets, 0);
  if (late.lateness <= 0) return late.arcs;
  const PathTree<Time> fastest = fastest_paths(network);
  const int easiest = *std::ranges::min_element(
      targets, {}, [&](int node) { return fastest.distance[node] - network.deadline(node); });
  Candidate timely = measure(network, costs, fastest.path_to(network, easiest));
  if (timely.lateness > 0 || timely.arcs.empty()) return {};

  for (int step = 0; step < kMostMultipliers && timely.cost > late.cost; ++step) {
    const double multiplier =
        (timely.cost - late.cost) / static_cast<double>(late.lateness - timely.lateness);
    const auto value = [&](const Candidate& path) {
      return path.cost + multiplier * static_cast<double>(path.lateness);
    };
    Candidate next = best_for(network, costs, targets, multiplier);
    if (value(next) >= value(late) - 1e-12 * timely.cost) break;
    (next.lateness <= 0 ? timely : late) = std::move(next);
  }
  return timely.arcs;
}

}  // namespace treecast
