// Chvátal–Gomory cuts for covering rows (thesis chapter 3).
//
// Take a set U of rows a'x >= 1 with 0-1 coefficients. A solution has either a column that is in
// all of them, or two columns that are in some. So π'x >= 2, with π = 2 on the rows' intersection
// and 1 on the rest of their union (3.3). At an LP solution its left side is
// value(U) = x(union) + x(intersection), and the searches here look for a U with value(U) < 2.

#pragma once

#include <cstdint>
#include <vector>

#include "mip/segment_row.hpp"

namespace treecast::cuts {

struct RhsTwoSearch {
  bool pair_growing = false;
  bool row_criterion = false;
  bool greedy_criterion = false;
  int most_cuts = 1;
  double least_violation = 1e-4;
  int most_pairs = 0;   ///< That the pair-growing search starts from; at least one for each row.
  int uses_of_row = 1;  ///< Cuts from the same rows are nearly parallel.
  int threads = 1;
};

/// Violated sets U, as positions in `rows`, most violated first. No row of a set can be left out
/// without raising its value.
std::vector<std::vector<int>> find_rhs_two_sets(const std::vector<const mip::SegmentRow*>& rows,
                                                const std::vector<double>& x,
                                                const RhsTwoSearch& search);

/// The inequality (3.3) of these rows.
mip::SegmentRow rhs_two_cut(const std::vector<const mip::SegmentRow*>& members);

}  // namespace treecast::cuts
