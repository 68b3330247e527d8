#include "run/search_adapter.hpp"

#include <algorithm>

namespace treecast {

mip::Tuning search_tuning(const Parameters& parameters) {
  return {.root_tailing = {parameters.root_tailing_rounds, parameters.root_tailing_share},
          .node_tailing = {parameters.node_tailing_rounds, parameters.node_tailing_share},
          .wide_gap = parameters.wide_gap,
          .wide_gap_patience = parameters.wide_gap_patience,
          .round_gain_share = parameters.round_gain_share,
          .cuts_per_round = parameters.cuts_per_round,
          .cut_age = parameters.cut_age,
          .pool_nonzeros = parameters.pool_nonzeros,
          .stale_row_share = parameters.stale_row_share,
          .dead_column_share = parameters.dead_column_share,
          .propagation_passes = parameters.propagation_passes,
          .probe_history = parameters.probe_history,
          .most_probes = parameters.most_probes,
          .probe_lookahead = parameters.probe_lookahead,
          .probe_iterations = parameters.probe_iterations,
          .dive_share = parameters.dive_share,
          .warm_start_nonzeros = parameters.warm_start_nonzeros,
          .lane_count = parameters.lane_count,
          .nodes_before_lanes = parameters.nodes_before_lanes,
          .nodes_per_turn = parameters.nodes_per_turn,
          .helper_nonzeros = parameters.helper_nonzeros};
}

mip::Settings search_settings(const Run& run, LpObjective objective, const Parameters& parameters) {
  const Config& config = run.config();
  const Incumbent& best = run.incumbent();
  const Statistics& done = run.statistics();
  mip::Settings settings{.tuning = search_tuning(parameters),
                         .node_order = config.node_order.value_or(NodeOrder::depth_first),
                         .work_limit = config.work_limit.value_or(lp::kInfinity),
                         .relax = config.relax,
                         .incumbent = objective.value_of(best.cost_to_beat()),
                         .known_bound = objective.value_of(best.bound()),
                         .objective_constant = objective.offset * objective.scale,
                         .objective_step = best.step() * objective.scale,
                         .fix_by_reduced_cost = config.switches.elimination,
                         .probes = config.switches.strong_branching,
                         .threads = config.threads};
  if (const auto nodes = run.budget().limits().nodes) settings.node_limit = *nodes - done.nodes;
  if (!run.reporter().is_observed()) return settings;
  settings.on_progress = [&run, &best, &done, objective](Progress progress) {
    if (progress.cause == Progress::Cause::end) return;
    progress.nodes += done.nodes;
    progress.iterations += done.iterations;
    progress.best = best.tree() ? std::optional(best.cost()) : std::nullopt;
    const Cost bound = objective.cost_of(progress.bound.value_or(-kInfiniteCost));
    progress.bound = std::min(std::max(bound, best.bound()), best.cost());
    run.reporter().report(progress);
  };
  return settings;
}

void absorb_search(Run& run, const mip::Ending& ending, LpObjective objective) {
  Statistics& done = run.statistics();
  if (done.nodes == 0 && ending.nodes > 0)
    done.root_bound = std::max(run.incumbent().bound(), objective.cost_of(ending.root_bound));
  done.nodes += ending.nodes;
  done.iterations += ending.iterations;
  done.rows = std::max(done.rows, ending.rows);
  done.columns = std::max(done.columns, ending.columns);
  if (ending.lane_turns > 0) done.count("turns of the lanes", ending.lane_turns);
  if (ending.status == Status::node_limit || ending.status == Status::relaxed)
    done.stopped_by = ending.status;
  run.raise_bound(objective.cost_of(ending.bound));
}

bool deserves_new_scale(const Run& run, Cost scaled_for) {
  return scaled_for == kInfiniteCost || (!run.is_over() && !run.statistics().stopped_by &&
                                         run.incumbent().cost() < scaled_for / 4);
}

}  // namespace treecast
