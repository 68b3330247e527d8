#include "formulations/setting.hpp"

#include <algorithm>
#include <cmath>

#include "graph/paths.hpp"

namespace treecast::formulations {

double Setting::latest_deadline() const {
  double latest = 0;
  for (const int node : network.destinations()) latest = std::max(latest, deadline[node]);
  return latest;
}

void Setting::take_stated_limits(const Instance& instance) {
  start = instance.start();
  double total = 0;
  for (const Arc& arc : network.arcs()) total += delay.emplace_back(instance.resource(arc));
  deadline.assign(network.node_count(), 0);
  for (const int node : network.destinations()) {
    deadline[node] =
        std::isfinite(instance.deadline(node)) ? instance.deadline(node) - start : total;
  }
}

void Setting::take_scaled_limits() {
  constexpr int kScaledBits = 6;
  // More than the rounding of any sum of times.
  constexpr double kMargin = 1 + 1e-13;
  const double latest = std::max(static_cast<double>(std::ranges::max(network.deadlines())), 1.0);
  const auto scaled = [shift = kScaledBits - std::ilogb(latest)](Time time) {
    return std::ldexp(static_cast<double>(time), shift);
  };
  for (const Arc& arc : network.arcs()) delay.push_back(scaled(arc.time));
  for (const Time time : network.deadlines())
    deadline.push_back(time == kNoTime ? 0 : scaled(time) * kMargin);
}

void Setting::count_hops() {
  delay.assign(network.arc_count(), 1);
  deadline.assign(network.node_count(), network.node_count() - 1);
}

TimeWindows::TimeWindows(const Setting& setting) {
  const Network& network = setting.network;
  earliest.assign(network.node_count(), 0);
  latest.assign(network.node_count(), setting.on.time_windows ? 0 : setting.latest_deadline());
  for (const int node : network.destinations()) latest[node] = setting.deadline[node];
  if (setting.on.time_windows) {
    earliest =
        shortest_paths(network, kInfiniteCost, [&](int a) { return setting.delay[a]; }).distance;
    MinHeap<double> heap;
    for (const int node : network.destinations()) heap.push(-latest[node], node);
    while (!heap.empty()) {
      const auto [key, node] = heap.pop();
      if (-key < latest[node]) continue;
      for (const int a : network.in(node)) {
        const int tail = network.arc(a).tail;
        const double time = latest[node] - setting.delay[a];
        if (!network.is_destination(tail) && time > latest[tail])
          heap.push(-(latest[tail] = time), tail);
      }
    }
  }
  latest[network.source()] = 0;
  for (int node = 0; node < network.node_count(); ++node) {
    // An empty window belongs to a node whose arcs are gone, or comes from rounding.
    if (earliest[node] == kInfiniteCost) earliest[node] = 0;
    latest[node] = std::max(latest[node], earliest[node]);
  }
}

}  // namespace treecast::formulations
