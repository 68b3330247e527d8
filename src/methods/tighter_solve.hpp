#pragma once

#include "treecast/solve.hpp"

namespace treecast {

/// As `solve`, after `looser` for the same problem with a looser limit. The default method starts
/// from its bound, since a tighter limit only takes trees away, and from its tree, repaired.
Result solve_tighter(const Problem& problem, const Options& options, const Result& looser);

}  // namespace treecast
