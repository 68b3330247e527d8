#pragma once

#include "graph/network.hpp"

namespace treecast {

/// An LP's objective is a tree's cost, less what the reductions have bought, in a unit that makes
/// the LP's absolute tolerances the same relative ones for every instance.
struct LpObjective {
  Cost offset = 0;
  double scale = 1;

  double value_of(Cost cost) const { return (cost - offset) * scale; }
  Cost cost_of(double value) const { return offset + value / scale; }
};

}  // namespace treecast
