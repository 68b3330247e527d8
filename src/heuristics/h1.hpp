#pragma once

#include <cstdint>
#include <optional>

#include "graph/tree.hpp"
#include "util/budget.hpp"

namespace treecast::heuristics {

/// H1 (thesis 5.8.1), for a feasible wired network: start with the dearest of the destinations'
/// constrained shortest paths, then keep adding the cheapest path to a missing destination, with
/// the arcs already taken free. The paths' union may have cycles, so the result is the least-delay
/// tree inside it. None if the budget ran out.
std::optional<Tree> h1(const Network& network, const Budget& budget);

/// H1' (5.8.2): the best of H1 and `repeats` more runs with each cost scaled by 0.5 to 1.5.
std::optional<Tree> h1_perturbed(const Network& network, int repeats, std::uint64_t seed,
                                 int threads, const Budget& budget);

/// The thesis's K.
inline constexpr int kH1Repeats = 500;

}  // namespace treecast::heuristics
