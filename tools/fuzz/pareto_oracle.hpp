#pragma once

#include <optional>

#include "treecast/problem.hpp"
#include "treecast/result.hpp"

namespace treecast::fuzz {

/// An optimal tree, if there is one. It works from the problem as stated, and is for up to about 80
/// nodes and six destinations.
std::optional<Result> optimum_by_pareto_fronts(const Problem& problem);

}  // namespace treecast::fuzz
