#pragma once

#include <vector>

#include "cover/model/expansion.hpp"
#include "mip/cut.hpp"

namespace treecast::cover {

/// The violated rows of two kinds at single nodes of a wired network, for each time w of the node:
///
/// - *Supply:* an arc (i, j) leaves before w only if an arc from another node enters before w.
/// - *Balance:* if a Steiner node is entered at w or later, an arc leaves it at w or later.
///
/// They are short, and spare many rounds of cover rows.
std::vector<mip::Cut> local_rows(const Expansion& expansion, const std::vector<double>& x);

}  // namespace treecast::cover
