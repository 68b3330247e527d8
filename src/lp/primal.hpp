#pragma once

#include "lp/dual.hpp"
#include "lp/state.hpp"

namespace treecast::lp {

/// The primal simplex method, from a primal feasible vertex with current values. It removes the
/// few dual infeasibilities that show when the true costs return, and it detects unboundedness.
/// Basic variables may end slightly outside their bounds, so the caller checks them.
Outcome run_primal(State& state, const Watch& watch);

}  // namespace treecast::lp
