#pragma once

#include "treecast/options.hpp"
#include "util/random.hpp"

namespace treecast::fuzz {

/// Random switches, parameters, threads, seed and node order.
Options draw_options(Random& random);

/// Options under which a tiny instance takes the paths that by default only a large one does: it
/// reaches the LP, branches at once, and then has lanes, recombinations and the second thread.
Options draw_eager_options(Random& random);

/// Options under which a small plain graph meets the tests that by default only a large one does,
/// and goes back to them from the LP.
Options draw_reducing_options(Random& random);

}  // namespace treecast::fuzz
