// Between a run, which thinks in trees and costs, and a search, which knows only its LP.

#pragma once

#include "mip/search.hpp"
#include "run/run.hpp"

namespace treecast {

/// An LP's objective is a tree's cost, less what the reductions have bought, in a unit that makes
/// the LP's absolute tolerances the same relative ones for every instance.
struct LpObjective {
  Cost offset = 0;
  double scale = 1;

  double value_of(Cost cost) const { return (cost - offset) * scale; }
  Cost cost_of(double value) const { return offset + value / scale; }
};

mip::Tuning search_tuning(const Parameters& parameters);
mip::Settings search_settings(const Run& run, LpObjective objective, const Parameters& parameters);
/// Takes over what a search with those settings found out.
void absorb_search(Run& run, const mip::Ending& ending, LpObjective objective);

/// Whether to solve (again) after an LP that was scaled for a tree of this cost. If the best tree
/// has become far cheaper, that LP's tolerances were too coarse to close its nodes.
bool deserves_new_scale(const Run& run, Cost scaled_for);

}  // namespace treecast
