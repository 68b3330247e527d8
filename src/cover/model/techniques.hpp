#pragma once

#include "cover/model/model.hpp"
#include "run/config.hpp"

namespace treecast::cover {

/// Which techniques a search of one model uses: those that are switched on, and that hold and pay
/// for its kind of network. The code that calls them asks here, and not the network.
struct Techniques {
  bool local_rows;
  bool rhs_two_cuts;
  bool window_updates;
  bool pricing;
  bool estimates;
  bool stabilised_cuts;
  bool flows_in_every_round;
  bool unlimited_rows;
  bool all_copies;
  bool soonest_copies;
  bool late_chain_copies;
  bool coarse_arrival_copies;
  bool region_branching;
  bool recombination;
  bool subset_race;
  bool disc_search;
};

inline Techniques techniques_for(const CoverModel& model, const Config& config) {
  const Expansion& expansion = model.expansion();
  const Switches& on = config.switches;
  const Network& network = model.network();
  const Parameters& parameters = model.parameters();
  const bool wireless = network.wireless();
  const bool timed = network.timed();
  const bool has_few_destinations =
      size_of(network.destinations()) <= parameters.few_destinations_share * network.node_count();
  const bool loose = timed && model.has_loose_limit();
  const bool early_copies = on.early_copies && timed && !loose;
  return {
      .local_rows = on.local_rows && !wireless,
      // With `relax`, the bound is to be the cover model's own.
      .rhs_two_cuts = (on.pair_cuts || on.row_cuts || on.greedy_cuts) && wireless && !config.relax,
      // The columns that this makes late must leave the LP, so it needs an elimination to follow.
      .window_updates = on.window_updates && on.elimination && timed && !config.relax,
      .pricing = on.pricing &&
                 expansion.living_columns() >= parameters.pricing_start * network.node_count(),
      // An estimate is no LP's value, which `relax` asks for.
      .estimates = on.estimates && !config.relax && (!wireless || (timed && !loose)),
      .stabilised_cuts = on.stabilised_cuts && (timed || !wireless),
      // Local rows see little of the long paths between few destinations.
      .flows_in_every_round = on.stabilised_cuts && timed && has_few_destinations,
      .unlimited_rows = timed && wireless && (loose || on.stabilised_cuts),
      .all_copies = early_copies,
      .soonest_copies = early_copies,
      .late_chain_copies = early_copies && !wireless,
      .coarse_arrival_copies = early_copies && wireless,
      .region_branching = on.region_branching && wireless,
      .recombination = on.recombination && !wireless,
      .subset_race = on.subset_search && expansion.is_timeless() && !config.relax,
      .disc_search = on.disc_search && wireless && !timed && !config.relax &&
                     expansion.living_columns() >= parameters.disc_columns,
  };
}

}  // namespace treecast::cover
