// Rows of two kinds at single nodes of a wired network, for each time w of the node:
//
// - *Supply:* an arc (i, j) leaves before w only if an arc from a node other than j enters before
//   w. A tree's node has one parent, which is not its child, and sends no sooner than it is
//   reached.
// - *Balance:* if a Steiner node is entered at w or later, an arc leaves it at w or later. Some
//   optimal tree has only destinations as leaves.
//
// They are short, and spare many rounds of cover rows.

#pragma once

#include <vector>

#include "cover/model/expansion.hpp"
#include "mip/cut.hpp"

namespace treecast::cover {

std::vector<mip::Cut> local_rows(const Expansion& expansion, ColumnValues x,
                                 double least_violation);

}  // namespace treecast::cover
