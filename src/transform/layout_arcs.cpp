#include "transform/layout_arcs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "problem/geometry.hpp"
#include "problem/size_limits.hpp"
#include "treecast/error.hpp"
#include "util/random.hpp"

namespace treecast {
namespace {

/// Finds the nodes within range of one without trying them all.
class Neighbourhoods {
 public:
  explicit Neighbourhoods(const Problem& layout)
      : layout_(layout), order_(indices(size_of(layout.nodes))) {
    if (!layout.max_range) return;
    const auto extent = [&](double Position::*axis) {
      const auto [least, most] = std::ranges::minmax(
          order_, {}, [&](int node) { return (*layout.nodes[node].position).*axis; });
      return (*layout.nodes[most].position).*axis - (*layout.nodes[least].position).*axis;
    };
    if (!layout.geographic && extent(&Position::x) > extent(&Position::y)) axis_ = &Position::x;
    // Less than the true length of a degree of latitude, and with room for rounding.
    constexpr double kKmOfDegree = 111;
    reach_ = 1.001 * *layout.max_range / (layout.geographic ? kKmOfDegree : 1);
    std::ranges::sort(order_, {}, [&](int node) { return place(node); });
  }

  /// In no order, and never the node itself.
  const std::vector<int>& of(int node) {
    found_.clear();
    const auto first = std::ranges::partition_point(
        order_, [&](int other) { return place(node) - place(other) > reach_; });
    for (auto other = first; other != order_.end() && place(*other) - place(node) <= reach_;
         ++other) {
      if (*other != node && in_range(layout_, node, *other)) found_.push_back(*other);
    }
    return found_;
  }

 private:
  double place(int node) const { return (*layout_.nodes[node].position).*axis_; }

  const Problem& layout_;
  std::vector<int> order_;
  double Position::*axis_ = &Position::y;
  double reach_ = kInfiniteCost;
  std::vector<int> found_;
};

void add_arc(const Problem& layout, int from, int to, std::vector<Arc>& arcs) {
  if (to == layout.source) return;
  const Cost power = power_for(layout, squared_distance(layout, from, to));
  if (power > kLargestNumber) {
    throw InputError(
        fmt::format("the power from node {} to node {} is above {}: scale the coordinates down",
                    layout.nodes[from].id, layout.nodes[to].id, kLargestNumber));
  }
  arcs.push_back({from, to, power, 0, size_of(arcs)});
}

/// Throws if there are too many.
std::int64_t count_arcs(const Problem& layout, const std::function<void()>& poll) {
  const int count = size_of(layout.nodes);
  std::int64_t pairs = layout.max_range ? 0 : std::int64_t{count} * (count - 1);
  if (layout.max_range && count <= kMostLayoutNodes) {
    Neighbourhoods near(layout);
    for (int node = 0; node < count && pairs <= kMostWirelessArcs; ++node) {
      if (node != layout.source) pairs += size_of(near.of(node));
      poll();
    }
  }
  if (count > kMostLayoutNodes || pairs > kMostWirelessArcs) {
    throw InputError(fmt::format(
        "a layout of {} nodes is too large: the limits are {} nodes, and {} pairs within range",
        count, kMostLayoutNodes, kMostWirelessArcs));
  }
  return pairs;
}

/// By node, its parent in a least spanning tree of what the source can reach, or -1 (Prim).
std::vector<int> spanning_parents(const Problem& layout, Neighbourhoods& near,
                                  const std::function<void()>& poll) {
  std::vector<int> parent(layout.nodes.size(), -1);
  std::vector<double> least(layout.nodes.size(), kInfiniteCost);
  std::vector<int> waiting;
  least[layout.source] = -1;
  for (int node = layout.source;;) {
    for (const int other : near.of(node)) {
      if (least[other] < 0) continue;
      const double squared = squared_distance(layout, node, other);
      if (squared >= least[other]) continue;
      if (parent[other] < 0) waiting.push_back(other);
      least[other] = squared;
      parent[other] = node;
    }
    if (waiting.empty()) return parent;
    const auto next =
        std::ranges::min_element(waiting, {}, [&](int other) { return least[other]; });
    node = std::exchange(*next, waiting.back());
    waiting.pop_back();
    least[node] = -1;
    poll();
  }
}

}  // namespace

std::vector<Arc> layout_arcs(const Problem& layout, const std::function<void()>& poll) {
  std::vector<Arc> arcs;
  arcs.reserve(count_arcs(layout, poll));
  Neighbourhoods near(layout);
  std::vector<int> heads;
  for (int from = 0; from < size_of(layout.nodes); ++from) {
    heads = near.of(from);
    if (layout.max_range) std::ranges::sort(heads);
    for (const int to : heads) add_arc(layout, from, to, arcs);
    poll();
  }
  return arcs;
}

bool has_more_arcs_than(const Problem& layout, std::int64_t count) {
  const std::int64_t nodes = size_of(layout.nodes);
  return nodes * (nodes - 1) > count && count_arcs(layout, [] {}) > count;
}

std::vector<Arc> nearest_arcs(const Problem& layout, int count, const std::function<void()>& poll) {
  Neighbourhoods near(layout);
  constexpr int kOneFarSenderIn = 32;
  const std::vector<int> parent = spanning_parents(layout, near, poll);
  std::vector<Arc> arcs;
  std::vector<std::pair<double, int>> heads;
  for (int from = 0; from < size_of(layout.nodes); ++from) {
    heads.clear();
    for (const int to : near.of(from)) heads.emplace_back(squared_distance(layout, from, to), to);
    const std::int64_t wanted = from == layout.source ? size_of(heads)
                                : mix(from + 1) % kOneFarSenderIn == 0
                                    ? std::int64_t{count} * kOneFarSenderIn / 2
                                    : count;
    const auto kept = static_cast<int>(std::min<std::int64_t>(wanted, size_of(heads)));
    std::ranges::nth_element(heads, heads.begin() + kept);
    for (int k = 0; k < size_of(heads); ++k) {
      const int to = heads[k].second;
      if (k < kept || parent[to] == from || parent[from] == to) add_arc(layout, from, to, arcs);
    }
    poll();
  }
  return arcs;
}

}  // namespace treecast
