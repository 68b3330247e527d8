// What comes before the search when a wired problem has prizes, node costs or leaves: the tests of
// reduce/prize_graph.hpp, and the choice of the root or of the sources to open.
//
// A tree on two-way links can start at any of its nodes. So the first case has the node with the
// highest prize, the next lacks that one and has the second highest, and so on. The prizes that a
// case lacks bound all later cases, and most of those end at their first dual ascent. With one-way
// links, leaves or a limit, the start matters, and each node is a case.
//
// The two-way form lets a tree pass a source without paying for it. If its optimum does, there are
// two cases: that source is paid for, or it is gone.

#pragma once

#include "cover/primal/recombination.hpp"
#include "run/run.hpp"

namespace treecast::cover {

/// For a run on its instance's own network. `solve` gets each case.
void solve_instance(Run& run, ExactMethod solve);

}  // namespace treecast::cover
