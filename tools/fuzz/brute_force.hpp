#pragma once

#include <functional>
#include <optional>

#include "treecast/problem.hpp"
#include "treecast/result.hpp"

namespace treecast::fuzz {

/// Calls `visit` with every tree that serves the destinations within their limits and has no other
/// leaves. It works from the problem as stated, and is for up to about ten nodes.
void for_each_tree(const Problem& problem, const std::function<void(const Result&)>& visit);

/// The cheapest of those, if there is one.
std::optional<Result> brute_force(const Problem& problem);

}  // namespace treecast::fuzz
