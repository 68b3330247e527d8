// The thesis's heuristics for a wired network (5.8). H1 starts with the dearest of the
// destinations' constrained shortest paths, and then keeps adding the cheapest path to a missing
// destination, with the arcs already taken free.
//
// Each path runs from the source and is in time by itself. Their union may have cycles, so the
// result is the least-delay tree inside it, which makes no destination later.

#pragma once

#include <cstdint>
#include <optional>

#include "graph/tree.hpp"
#include "util/budget.hpp"

namespace treecast::heuristics {

/// H1 (5.8.1), for a feasible network. None if the budget ran out.
std::optional<Tree> h1(const Network& network, const Budget& budget);

/// H1' (5.8.2): the best of H1 and `repeats` more runs with each cost scaled by 0.5 to 1.5.
std::optional<Tree> h1_perturbed(const Network& network, int repeats, std::uint64_t seed,
                                 int threads, const Budget& budget);

}  // namespace treecast::heuristics
