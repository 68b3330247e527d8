#pragma once

#include <vector>

#include "graph/reduced_network.hpp"
#include "run/lp_objective.hpp"
#include "run/switches.hpp"
#include "transform/instance.hpp"
#include "util/budget.hpp"

namespace treecast::formulations {

/// The data that a formulation is written for, in real numbers.
struct Setting {
  const ReducedNetwork& reduced;
  const Network& network;
  const Switches& on;
  const Budget& budget;
  double cost_scale = 1;

  std::vector<double> delay;  ///< By arc: its resource.
  /// By node: the resource that a destination's path may use on its arcs.
  std::vector<double> deadline;
  double start = 0;  ///< What the source uses before it sends: -log q_s.

  Setting(const ReducedNetwork& its_reduced, const Switches& switches, const Budget& its_budget)
      : reduced(its_reduced), network(reduced.network), on(switches), budget(its_budget) {}

  double cost(int a) const { return cost_scale * network.arc(a).cost; }
  LpObjective objective() const { return {reduced.offset, cost_scale}; }
  double latest_deadline() const;

  /// The file's own numbers, for an export. The reduced network's arcs must be the instance's.
  void take_stated_limits(const Instance& instance);
  /// The network's times, which carry the limit's tolerance, at a size that suits the LP.
  void take_scaled_limits();
  /// A delay of 1 on each arc, and a bound that no simple path breaks.
  void count_hops();
};

/// [λ, μ] of section 5.4; or, with `time-windows` off, [0, Δ].
struct TimeWindows {
  std::vector<double> earliest;
  std::vector<double> latest;

  explicit TimeWindows(const Setting& setting);
};

}  // namespace treecast::formulations
