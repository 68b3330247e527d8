// Graphs are laid out by stochastic gradient descent on stress (Zheng, Pawar and Goodman): move
// two nodes towards their distance in the graph, in ever smaller steps. Beyond a few hundred nodes,
// only links and the pairs with a pivot are used, which keeps the time linear.

#include "report/layout.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "util/random.hpp"

namespace treecast::report {

namespace {

constexpr int kMostPairs = 400'000;
constexpr int kLayoutPasses = 30;

struct Spring {
  int a;
  int b;
  float length;
};

std::vector<int> hops_from(int start, const std::vector<std::vector<int>>& neighbours) {
  std::vector<int> hops(neighbours.size(), -1);
  std::vector<int> queue{start};
  hops[start] = 0;
  for (size_t k = 0; k < queue.size(); ++k) {
    for (const int next : neighbours[queue[k]]) {
      if (hops[next] >= 0) continue;
      hops[next] = hops[queue[k]] + 1;
      queue.push_back(next);
    }
  }
  // Islands lie just beyond the rest.
  std::ranges::replace(hops, -1, std::max(hops[queue.back()] + 1, 3));
  return hops;
}

std::vector<Point> stress_layout(const Problem& problem) {
  const int count = size_of(problem.nodes);
  Random random(1);
  std::vector<std::vector<int>> neighbours(count);
  std::vector<Spring> springs;
  for (const Link& link : problem.links) {
    if (link.from == link.to) continue;
    neighbours[link.from].push_back(link.to);
    neighbours[link.to].push_back(link.from);
    if (springs.size() < kMostPairs) springs.push_back({link.from, link.to, 1});
  }
  std::vector<int> pivots = indices(count);
  random.shuffle(pivots);
  pivots.resize(std::min(count, std::max(kMostPairs / count, 3)));
  double longest = 1;
  for (const int pivot : pivots) {
    const std::vector<int> hops = hops_from(pivot, neighbours);
    for (int v = 0; v < count; ++v) {
      if (v != pivot) springs.push_back({pivot, v, static_cast<float>(hops[v])});
      longest = std::max<double>(longest, hops[v]);
    }
  }
  std::vector<Point> points(count);
  for (Point& point : points) point = {random.unit(), random.unit()};
  random.shuffle(springs);
  for (int pass = 0; pass < kLayoutPasses; ++pass) {
    const double step =
        longest * longest * std::pow(0.03 / (longest * longest), pass / (kLayoutPasses - 1.0));
    for (const auto& [a, b, length] : springs) {
      const Point apart{points[a].x - points[b].x, points[a].y - points[b].y};
      const double now = std::sqrt(apart.x * apart.x + apart.y * apart.y) + 1e-9;
      const double move = std::min(step / (length * length), 1.0) * (now - length) / (2 * now);
      points[a] = {points[a].x - move * apart.x, points[a].y - move * apart.y};
      points[b] = {points[b].x + move * apart.x, points[b].y + move * apart.y};
    }
  }
  return points;
}

}  // namespace

bool has_own_layout(const Problem& problem) {
  return std::ranges::all_of(problem.nodes,
                             [](const Node& node) { return node.position.has_value(); });
}

double squeeze_of(const Problem& problem) {
  double latitude = 0;
  for (const Node& node : problem.nodes)
    latitude += node.position->y / static_cast<double>(problem.nodes.size());
  return problem.geographic ? std::cos(latitude * std::numbers::pi / 180) : 1;
}

std::vector<Point> layout_of(const Problem& problem) {
  if (!has_own_layout(problem)) return stress_layout(problem);
  const double squeeze = squeeze_of(problem);
  std::vector<Point> points;
  points.reserve(problem.nodes.size());
  for (const Node& node : problem.nodes)
    points.push_back({node.position->x * squeeze, node.position->y});
  return points;
}

}  // namespace treecast::report
