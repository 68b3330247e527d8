#include "transform/two_way.hpp"

#include <algorithm>

#include "graph/paths.hpp"

namespace treecast {
namespace {

/// A low estimate of any tree's cost. A destination is entered, and so is the relay before it, for
/// all of its children.
Cost least_cost_of(const Network& network, const std::vector<Cost>& distance) {
  Cost farthest = 0;
  Cost entries = 0;
  for (const int node : network.destinations()) {
    Cost entry = kInfiniteCost;
    for (const int a : network.in(node)) {
      const int tail = network.arc(a).tail;
      const bool is_relay = !network.is_destination(tail) && !network.in(tail).empty();
      const Cost share =
          is_relay ? network.arc(network.in(tail).front()).cost / network.out(tail).size() : 0;
      entry = std::min(entry, network.arc(a).cost + share);
    }
    entries += entry;
    farthest = std::max(farthest, distance[node]);
  }
  return std::max(farthest, entries);
}

class TwoWayForm {
 public:
  explicit TwoWayForm(const Network& network)
      : network_(network), paths_(cheapest_paths(network)), arcs_of_link_(network.link_count(), 0) {
    for (const Arc& arc : network.arcs()) ++arcs_of_link_[arc.link];
  }

  std::optional<ReducedNetwork> build(const std::vector<char>& passable) {
    std::vector<Arc> arcs = arcs_past_funnels();
    const std::vector<Cost> toll = tolls_for(arcs);
    Cost tolls = 0;
    for (const Cost amount : toll) tolls += amount;
    // Their rounding must stay far below the tolerance of an optimum.
    constexpr double kMostTolls = 1e4;
    if (tolls > kMostTolls * least_cost_of(network_, paths_.distance)) return std::nullopt;

    for (int k = size_of(arcs) - 1; k >= 0; --k) {
      arcs[k].cost += toll[arcs[k].head];
      const Arc arc = arcs[k];
      if (!is_one_way(arc) || arc.tail == network_.source()) continue;
      if (!is_sink(arc.head) && !passable[arc.tail]) return std::nullopt;
      arcs.push_back({arc.head, arc.tail, arc.cost, 0, arc.link});
    }
    ReducedNetwork form{Network(std::move(arcs), network_.source(), network_.deadlines(), false)};
    form.network.add_constant(network_.constant() - tolls);
    form.lift = [*this, own = form.network.arcs()](const std::vector<int>& tree) {
      return lifted(own, tree);
    };
    return form;
  }

 private:
  bool is_one_way(const Arc& arc) const { return arcs_of_link_[arc.link] == 1; }
  bool is_sink(int node) const {
    return network_.is_destination(node) && network_.out(node).size() == 0;
  }
  /// A relay whose one way on is to a sink, as an optional leaf's is.
  bool is_funnel(int node) const {
    const IndexRange out = network_.out(node);
    return node != network_.source() && !network_.is_destination(node) && out.size() == 1 &&
           is_sink(network_.arc(out.first).head);
  }

  /// Those that the source reaches. One into a funnel goes on to its sink.
  std::vector<Arc> arcs_past_funnels() const {
    std::vector<Arc> arcs;
    for (Arc arc : network_.arcs()) {
      if (paths_.distance[arc.tail] == kInfiniteCost || is_funnel(arc.tail)) continue;
      if (is_funnel(arc.head)) {
        const Arc& onward = network_.arc(network_.out(arc.head).first);
        arc.head = onward.head;
        arc.cost += onward.cost;
      }
      arcs.push_back(arc);
    }
    return arcs;
  }

  std::vector<Cost> tolls_for(const std::vector<Arc>& arcs) const {
    std::vector<Cost> toll(network_.node_count(), 0);
    std::vector<int> entries(network_.node_count(), 0);
    for (const Arc& arc : arcs) {
      if (!is_sink(arc.head)) continue;
      toll[arc.head] = std::max(toll[arc.head], paths_.distance[arc.tail] - arc.cost);
      ++entries[arc.head];
    }
    for (const int node : network_.destinations()) {
      if (entries[node] < 2) toll[node] = 0;
    }
    return toll;
  }

  std::vector<int> lifted(const std::vector<Arc>& own, const std::vector<int>& tree) const {
    std::vector<int> arcs;
    for (const int a : tree) {
      const IndexRange out = network_.out(own[a].tail);
      int original = out.first;
      while (original < out.last && network_.arc(original).link != own[a].link) ++original;
      if (original == out.last) {
        std::ranges::copy(paths_.path_to(network_, own[a].head), std::back_inserter(arcs));
        continue;
      }
      arcs.push_back(original);
      const int head = network_.arc(original).head;
      if (head != own[a].head) arcs.push_back(network_.out(head).first);
    }
    return arcs;
  }

  const Network& network_;
  PathTree<Cost> paths_;
  std::vector<char> arcs_of_link_;
};

}  // namespace

std::optional<ReducedNetwork> two_way_form(const Network& network,
                                           const std::vector<char>& passable) {
  return TwoWayForm(network).build(passable);
}

}  // namespace treecast
