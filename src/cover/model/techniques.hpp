#pragma once

#include "cover/model/expansion.hpp"
#include "run/config.hpp"

namespace treecast::cover {

/// Which techniques a search of one model uses: those that are switched on, and that hold and pay
/// for its kind of network. The code that calls them asks here, and not the network.
struct Techniques {
  bool local_rows;
  bool rhs_two_cuts;
  bool window_updates;
  bool soonest_copies;
  bool late_chain_copies;
  bool coarse_arrival_copies;
  bool region_branching;
  bool recombination;
  bool subset_race;
  bool lanes;
};

inline Techniques techniques_for(const Expansion& expansion, const Config& config) {
  const Switches& on = config.switches;
  const bool wireless = expansion.network().wireless();
  const bool timed = expansion.network().timed();
  const bool timeless = expansion.is_timeless();
  return {
      .local_rows = on.local_rows && !wireless,
      // With `relax`, the bound is to be the cover model's own.
      .rhs_two_cuts = (on.pair_cuts || on.row_cuts || on.greedy_cuts) && wireless && !config.relax,
      // The columns that this makes late must leave the LP, so it needs an elimination to follow.
      .window_updates = on.window_updates && on.elimination && timed && !config.relax,
      .soonest_copies = on.early_copies && timed,
      .late_chain_copies = on.early_copies && timed && !wireless,
      .coarse_arrival_copies = on.early_copies && timed && wireless,
      .region_branching = on.region_branching && wireless && !timed,
      .recombination = on.recombination && !wireless,
      .subset_race = on.subset_search && timeless && !config.relax,
      // Lanes share their rows, which new copies would change.
      .lanes = on.lanes && timeless,
  };
}

}  // namespace treecast::cover
