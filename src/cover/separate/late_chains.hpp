// The copies that let the supply rows see where a wired LP solution is late. Any copy is valid, as
// it only rounds less, so these are a matter of speed alone.
//
// The solution is sent through the network at the true times: each arc carries its value, summed
// over the copies, and takes it from the earliest shares that reach its tail. Only the chains that
// end too late get copies, and only enough to keep their rounding well below their lateness. So the
// parts of the network that have time to spare stay small, and elsewhere short local rows do what
// would take long rows for each destination.

#pragma once

#include <vector>

#include "cover/model/expansion.hpp"
#include "run/parameters.hpp"

namespace treecast::cover {

/// run/parameters.hpp has the meanings, as `chain-use`, `chain-lateness` and `chain-grain`.
struct ChainRounding {
  double use;
  double lateness;
  double grain;
};

std::vector<NodeTime> arrivals_on_late_chains(const Expansion& expansion, ColumnValues x,
                                              const ChainRounding& rounding);

}  // namespace treecast::cover
