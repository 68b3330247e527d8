// The first stage on a layout with too many pairs to build them all.
//
// The network has only the nearest arcs, so its trees are trees of the layout, but its bounds are
// not the layout's. They stay in a run of their own. Only the multipliers of its root come out,
// and are priced against the whole layout. That takes plain cover rows, without chains or cuts.

#pragma once

#include "run/run.hpp"

namespace treecast::cover {

/// The first trees, and the ascent's bound. `with_lp`, it goes on until the root has stalled, and
/// the trees have too.
void solve_near(Run& run, bool with_lp);

}  // namespace treecast::cover
