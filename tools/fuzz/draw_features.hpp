#pragma once

#include <string>
#include <vector>

#include "treecast/problem.hpp"
#include "util/random.hpp"

namespace treecast::fuzz {

/// Adds a random mix of what planners state: sources, prizes, node costs, leaves, links that fail,
/// power levels and a path loss. Returns the names of those that it added, at least one. The
/// amounts are like the links' own, so that there are ties and real choices.
std::vector<std::string> add_features(Random& random, Problem& problem);

}  // namespace treecast::fuzz
