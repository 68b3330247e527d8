#include "fuzz/spanning_oracle.hpp"

#include <algorithm>
#include <limits>

#include "fuzz/ways.hpp"
#include "util/containers.hpp"

namespace treecast::fuzz {
namespace {

constexpr double kApart = std::numeric_limits<double>::infinity();

/// Prim's algorithm on the nodes that are `wanted`. Infinite if they are not connected.
double span_from(int source, const std::vector<std::vector<Way>>& ways, std::vector<char> wanted,
                 std::vector<Way>& tree) {
  std::vector<Way> cheapest(ways.size(), {.cost = kApart});
  double cost = 0;
  tree.clear();
  for (int node = source; true; node = tree.back().to) {
    wanted[node] = 0;
    for (const Way& way : ways[node]) {
      if (way.cost < cheapest[way.to].cost) cheapest[way.to] = way;
    }
    int next = -1;
    for (int other = 0; other < size_of(ways); ++other) {
      if (wanted[other] && (next < 0 || cheapest[other].cost < cheapest[next].cost)) next = other;
    }
    if (next < 0) return cost;
    if ((cost += cheapest[next].cost) == kApart) return kApart;
    tree.push_back(cheapest[next]);
  }
}

}  // namespace

Result optimum_by_spanning_trees(const Problem& problem) {
  const std::vector<std::vector<Way>> ways = ways_of(problem);
  std::vector<char> wanted(ways.size(), 0);
  wanted[problem.source] = 1;
  for (const int node : problem.destinations) wanted[node] = 1;
  std::vector<int> relays = indices(size_of(ways));
  std::erase_if(relays, [&](int node) { return wanted[node]; });

  Result result{.status = Status::optimal, .objective = kApart};
  std::vector<Way> tree;
  for (unsigned set = 0; set < 1U << relays.size(); ++set) {
    for (int k = 0; k < size_of(relays); ++k) wanted[relays[k]] = static_cast<char>(set >> k & 1U);
    const double cost = span_from(problem.source, ways, wanted, tree);
    if (cost >= *result.objective) continue;
    result.objective = cost;
    result.tree.clear();
    for (const Way& way : tree)
      result.tree.push_back({problem.nodes[way.from].id, problem.nodes[way.to].id, way.edge});
  }
  return result;
}

}  // namespace treecast::fuzz
