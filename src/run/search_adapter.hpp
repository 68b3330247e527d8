// Between a run, which thinks in trees and costs, and a search, which knows only its LP.

#pragma once

#include "mip/search.hpp"
#include "run/lp_objective.hpp"
#include "run/run.hpp"

namespace treecast {

mip::Tuning search_tuning(const Parameters& parameters);
mip::Settings search_settings(const Run& run, LpObjective objective, const Parameters& parameters);
/// Takes over what a search with those settings found out.
void absorb_search(Run& run, const mip::Ending& ending, LpObjective objective);

/// Whether to solve (again) after an LP that was scaled for a tree of this cost. If the best tree
/// has become far cheaper, that LP's tolerances were too coarse to close its nodes.
bool deserves_new_scale(const Run& run, Cost scaled_for);

}  // namespace treecast
