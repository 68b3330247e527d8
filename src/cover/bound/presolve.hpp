#pragma once

#include <memory>

#include "cover/bound/workspace.hpp"
#include "reduce/reducer.hpp"

/// Everything before the LP: reductions, dual ascent, local search and elimination, repeated while
/// columns fall. Each returns the workspace to go on with, or null if the run is over.
/// `effort` scales the local search.
namespace treecast::cover {

std::unique_ptr<Workspace> presolve_wireless(Run& run, double effort);
/// The workspace refers to the reducer's graph.
std::unique_ptr<Workspace> presolve_wired(Run& run, reduce::Reducer& reducer, double effort);

}  // namespace treecast::cover
