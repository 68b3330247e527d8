#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "graph/network.hpp"
#include "treecast/problem.hpp"

namespace treecast {

// Each calls `poll` now and then, which may throw. The arcs have no times yet.

/// One for each pair within range, but none into the source. Throws `InputError` for too many.
std::vector<Arc> layout_arcs(const Problem& layout, const std::function<void()>& poll);

/// Whether `layout_arcs` would give more than this many, and not refuse.
bool has_more_arcs_than(const Problem& layout, std::int64_t count);

/// Those to each node's `count` nearest, those from the source, and a least spanning forest's, so
/// that they reach whatever all arcs would. A few nodes have far more, and stand in for the large
/// transmissions of the others.
std::vector<Arc> nearest_arcs(const Problem& layout, int count, const std::function<void()>& poll);

}  // namespace treecast
