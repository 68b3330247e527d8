#pragma once

#include <functional>
#include <vector>

#include "formulations/formulation.hpp"

namespace treecast::formulations {

/// What to do with a walk that has just got one more arc.
enum class Walk { extend, drop, forbid };

/// The rows "not all arcs of P", Σ z ≤ |P| - 1, for the walks P that `judge` forbids. A walk begins
/// at one of `starts` and visits no node twice, except that it may end where it began.
///
/// x violates P's row if Σ (1 - z) < 1 along it, which keeps the depth-first search short.
Family forbidden_walks(const Setting& setting, std::vector<Variable> z, std::vector<int> starts,
                       std::function<Walk(const std::vector<int>& arcs)> judge);

}  // namespace treecast::formulations
