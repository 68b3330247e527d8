// A local search that begins by skipping prizes seldom stops: the first transmission or trunk
// towards a group of them pays for none alone. So these trees begin by serving all that can be
// served. Then the branches that cost more than their prizes are cut, and the rest is served anew.

#pragma once

#include "cover/primal/recombination.hpp"
#include "run/run.hpp"

namespace treecast::cover {

/// For a run on its instance's own network, with a source. `heuristic` finds each tree.
void serve_first_then_prune(Run& run, ExactMethod heuristic);

}  // namespace treecast::cover
