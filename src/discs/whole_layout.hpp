// A bound for a whole layout from cover rows alone, with no list of its arcs.
//
// The multipliers may come from a network that has only the nearest arcs. For each sender, the rows
// are sorted into narrow bins by how far it is from their sides, and a disc is charged for all the
// bins up to its own, at the least power of that bin. As in pricing.hpp, the bound loses what each
// sender's discs are overcharged at most. A slightly smaller multiple of the multipliers often
// loses far less, so several are tried.

#pragma once

#include <vector>

#include "discs/charged_side.hpp"
#include "treecast/problem.hpp"
#include "util/budget.hpp"

namespace treecast::discs {

/// 0 if the budget runs out.
Cost bound_for_layout(const Problem& layout, std::vector<ChargedSide> sides, int threads,
                      const Budget& budget);

}  // namespace treecast::discs
