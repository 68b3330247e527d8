// The most violated Chvátal–Gomory cut of covering rows Bx >= 1 and the bounds x <= 1.
//
// Add the rows with any multipliers >= 0. Rounding the coefficients up keeps the sum valid, since
// x >= 0. Its left side is then whole, so the right side can be rounded up too. The integer program
// (3.8) finds the best multipliers, on our own search. The cut is recomputed exactly from them, so
// it holds whatever their accuracy.

#pragma once

#include <optional>
#include <vector>

#include "mip/segment_row.hpp"
#include "run/parameters.hpp"
#include "util/budget.hpp"

namespace treecast::cuts {

/// The search stops after `closure-nodes` with the best cut so far.
std::optional<mip::SegmentRow> closure_cut(const std::vector<const mip::SegmentRow*>& rows,
                                           const std::vector<double>& x,
                                           const Parameters& parameters, const Budget& budget);

}  // namespace treecast::cuts
