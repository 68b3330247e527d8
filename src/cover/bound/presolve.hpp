// Everything before the LP. Reductions shrink the network, dual ascent bounds it, the local search
// follows the ascent to a tree, and the gap between the two eliminates columns. Each step helps the
// next, so they repeat while columns fall, and most easy instances end here.
//
// The reductions keep some optimal tree, and elimination keeps every tree that is better than the
// best one. So if no tree is left, the best one is optimal.

#pragma once

#include <memory>
#include <optional>

#include "cover/bound/presolved.hpp"
#include "cover/primal/recombination.hpp"
#include "reduce/reducer.hpp"

namespace treecast::cover {

/// Whether it is a large wireless one with no limit. Its presolve anneals, and is then brief, as
/// the ascent's gap is too wide to eliminate much.
bool is_for_annealing(const Run& run);

// Each returns null if the run is over. `effort` scales the local search.

/// Only the reductions.
std::unique_ptr<Presolved> open_wireless(Run& run);
/// `solve` is for regions.
std::unique_ptr<Presolved> presolve_wireless(Run& run, double effort, ExactMethod solve);
/// The result refers to the reducer's graph, and is a model of `snapshot`. `solve` is for parts of
/// the graph, and a block may take at least `block_work`.
std::unique_ptr<Presolved> presolve_wired(Run& run, reduce::Reducer& reducer,
                                          reduce::Snapshot& snapshot, double effort,
                                          ExactMethod solve, double block_work);
/// Takes what a model of `snapshot` has eliminated out of the graph. If that is plain, it then runs
/// the extended tests with the dual solution.
void reduce_by_dual(Run& run, reduce::Reducer& reducer, const reduce::Snapshot& snapshot,
                    const CoverModel& model, std::optional<Dual> dual);

}  // namespace treecast::cover
