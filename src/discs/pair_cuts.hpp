// Finds violated pair cuts: sets of rows for which x(union) + x(intersection) < 2.
//
// As in cuts/pair_growing.cpp, a set grows from two rows that share about half their weight, by the
// row that lowers that value most. Here every row's effect is kept up to date in one vector of
// short integers, which changes only when a column enters the union or leaves the intersection.

#pragma once

#include <vector>

#include "discs/node_lp.hpp"
#include "discs/setting.hpp"

namespace treecast::discs {

/// Their members are the LP's rows and the `spare` ones. The most violated come first.
std::vector<RowPtr> find_pair_cuts(const Setting& setting, NodeLp& lp,
                                   const std::vector<RowPtr>& spare, Random& random);

}  // namespace treecast::discs
