// When a search on a plain graph goes back to the reductions.
//
// The LP's tree and dual solution let them remove far more than the ascent's did. And where the LP
// is slow or its gap is wide, the cluster tables may get there first, so they keep pace with it.
#pragma once

#include "cover/branch_and_cut.hpp"
#include "cover/preparation.hpp"

namespace treecast::cover {

/// True if the search has ended; false if the preparation has a far smaller graph to `restart` on.
bool advance_unless_reduced(BranchAndCut& search, Preparation& preparation);

}  // namespace treecast::cover
