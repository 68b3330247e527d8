#pragma once

#include <optional>
#include <vector>

#include "treecast/lp.hpp"
#include "util/budget.hpp"

namespace treecast::cuts {

/// The most violated Chvátal–Gomory cut of covering rows Bx >= 1 and the bounds x <= 1, by the
/// integer program (3.8) on our own search. The search stops after `most_nodes` with the best cut
/// so far. The cut is recomputed exactly from the multipliers, so it holds whatever their accuracy.
std::optional<lp::Row> closure_cut(const std::vector<const lp::Row*>& rows,
                                   const std::vector<double>& x, std::int64_t most_nodes,
                                   const Budget& budget);

}  // namespace treecast::cuts
