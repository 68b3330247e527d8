// Reduced costs for the columns that the simplex does not hold.
//
// A column outside the simplex counts as zero there. Weak duality holds for any multipliers, so the
// simplex's proof extends to all columns once each one outside adds its reduced cost, if that is
// negative, times its upper bound. If none is negative, the small LP has solved the whole.
//
// The rows are summed by their segments' ends, in fixed point. Those sums are exact, so the error
// of a reduced cost does not grow with the number of columns before it.

#pragma once

#include <span>
#include <vector>

#include "mip/segment_row.hpp"

namespace treecast::mip {

struct WeightedRow {
  const SegmentRow* row;
  double multiplier;
};

/// By column, at least the sum of the multipliers times its coefficients, and more only by a few
/// roundings of the largest such sum.
std::vector<double> charges(std::span<const WeightedRow> rows, int columns);

}  // namespace treecast::mip
