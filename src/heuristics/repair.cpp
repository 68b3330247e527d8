#include "heuristics/repair.hpp"

#include <algorithm>

#include "util/random.hpp"

namespace treecast::heuristics {

Repair::Repair(const Network& network, const Windows& windows, const Parameters& parameters,
               const Budget& budget)
    : network_(network),
      windows_(windows),
      parameters_(parameters),
      budget_(budget),
      finder_(network, windows.earliest, parameters.path_work) {}

/// Whether one repair has taken too long. The clock is read only once it has taken a while.
bool Repair::should_give_up(std::int64_t work_before) const {
  const std::int64_t spent = work() - work_before;
  return spent > parameters_.repair_work ||
         (spent > parameters_.repair_work / 100 && budget_.exhausted());
}

inline Cost Repair::biased_price(const Purchase& purchase, int a, const Bias& bias) const {
  const Arc& arc = network_.arc(a);
  Cost price = purchase.price(arc);
  if (!bias.guide.empty()) price *= bias.guide[a];
  return bias.noise == 0 ? price : price * noise_factor(arc.link, bias.noise, bias.seed);
}

bool Repair::connect(Purchase& purchase, int target, const Bias& bias, Cost& allowance) {
  // Entering arcs come cheapest first, so a floor on their prices ends the scan early.
  Cost largest_power = 0;
  for (int v = 0; network_.wireless() && v < network_.node_count(); ++v) {
    largest_power = std::max(largest_power, purchase.power(v));
  }
  const double least_factor = network_.wireless() && bias.guide.empty() ? 1 - bias.noise : 0;
  // The cap stops a search whose labels multiply, as they can with real-valued times.
  const bool found = finder_.find(
      target, windows_.latest[target], purchase.arrivals(), allowance * (1 + bias.noise) + 1e-300,
      parameters_.repair_labels * network_.node_count() + 1000,
      [&](int a) { return biased_price(purchase, a, bias); },
      [&](Cost cost) { return (cost - largest_power) * least_factor; });
  if (!found) return false;
  for (const int a : finder_.path()) {
    if (purchase.is_open(network_.arc(a))) continue;
    allowance -= purchase.buy(a);
    bought_.push_back(a);
  }
  return allowance >= 0;
}

bool Repair::connect(Purchase& purchase, std::span<const int> targets, const Bias& bias,
                     Cost allowance) {
  const std::int64_t work_before = work();
  for (const int target : targets) {
    if (purchase.is_served(target)) continue;
    if (should_give_up(work_before) || !connect(purchase, target, bias, allowance)) return false;
  }
  return true;
}

void Repair::buy_fastest_path(Purchase& purchase, int target) {
  if (fastest_parent_.empty()) fastest_parent_ = fastest_paths(network_).parent;
  for (int v = target; fastest_parent_[v] >= 0; v = network_.arc(fastest_parent_[v]).tail) {
    purchase.buy(fastest_parent_[v]);
  }
}

bool Repair::grow(Purchase& purchase, const Bias& bias) {
  // One Dijkstra serves all steps: nodes that join the tree re-enter it at distance zero.
  std::vector<Cost> distance(network_.node_count(), kInfiniteCost);
  std::vector<Time> time(network_.node_count(), kNever);
  std::vector<int> via(network_.node_count(), -1);
  MinHeap<Cost> heap;
  const auto join = [&](int node) {
    via[node] = -1;
    time[node] = purchase.arrivals()[node];
    heap.push(distance[node] = 0, node);
  };
  join(network_.source());
  std::vector<int> path;
  std::int64_t work_before = work();
  while (!heap.empty() && purchase.unserved() > 0 && !should_give_up(work_before)) {
    const auto [so_far, node] = heap.pop();
    if (so_far > distance[node]) continue;
    if (network_.is_destination(node) && via[node] >= 0) {
      path.clear();
      for (int v = node; via[v] >= 0; v = network_.arc(via[v]).tail) path.push_back(via[v]);
      for (auto a = path.rbegin(); a != path.rend(); ++a) {
        const Arc& arc = network_.arc(*a);
        if (!purchase.is_open(arc)) {
          purchase.buy(*a);
          if (network_.wireless()) join(arc.tail);
        }
        join(arc.head);
      }
      continue;
    }
    work_ += network_.out(node).size() + 8;
    for (const int a : network_.out(node)) {
      const Arc& arc = network_.arc(a);
      const Cost through = so_far + biased_price(purchase, a, bias);
      if (through >= distance[arc.head] || time[node] + arc.time > windows_.latest[arc.head])
        continue;
      via[arc.head] = a;
      time[arc.head] = time[node] + arc.time;
      heap.push(distance[arc.head] = through, arc.head);
    }
  }
  // One label a node can miss the paths that are dear but in time.
  work_before = work();
  for (const int target : network_.destinations()) {
    Cost allowance = kInfiniteCost;
    if (purchase.is_served(target) ||
        (!should_give_up(work_before) && connect(purchase, target, bias, allowance)))
      continue;
    if (budget_.exhausted()) return false;
    buy_fastest_path(purchase, target);
  }
  return purchase.unserved() == 0;
}

}  // namespace treecast::heuristics
