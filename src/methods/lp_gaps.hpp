#pragma once

#include <vector>

#include "treecast/compare.hpp"

namespace treecast {

/// Sets each row's `lp_gap` against the cheapest tree of all rows.
void set_lp_gaps(std::vector<Comparison>& rows);

}  // namespace treecast
