#include "cover/model/model.hpp"

#include <algorithm>

namespace treecast::cover {

CoverModel::CoverModel(const Run& run, ReducedNetwork reduced, Windows windows)
    : run_(run),
      reduced_(std::move(reduced)),
      parameters_(run.config().parameters(network())),
      first_windows_(std::move(windows)),
      latest_times_(first_windows_, parameters_.latest_time_scans),
      expansion_(network(), first_windows_),
      arcs_of_windows_(network().arc_count()),
      entry_fees_(network().node_count(), 0),
      lp_offset_(reduced_.offset) {
  TREECAST_ASSERT(is_feasible(network(), first_windows_.earliest), "a model's network has a tree");
  latest_times_.compute(network(), run.config().threads, run.budget());
  if (!run.config().switches.entry_fees || network().wireless() || network().timed()) return;
  for (const int node : network().destinations())
    lp_offset_ += entry_fees_[node] = network().arc(network().in(node).front()).cost;
}

void CoverModel::treat_limit_as_loose() {
  TREECAST_ASSERT(network().wireless(), "only a wireless limit is ever loose");
  has_loose_limit_ = true;
  const Parameters& unlimited = run_.config().parameters(ProblemKind::wireless);
  for (int Parameters::*field :
       {&Parameters::flow_groups, &Parameters::thinning_rows, &Parameters::rounds_before_pair_cuts,
        &Parameters::node_pair_cuts, &Parameters::cut_age, &Parameters::probe_history,
        &Parameters::nodes_before_lanes, &Parameters::nodes_per_turn})
    parameters_.*field = unlimited.*field;
  parameters_.wide_gap = unlimited.wide_gap;
  parameters_.round_gain_share = unlimited.round_gain_share;
  parameters_.pool_nonzeros = unlimited.pool_nonzeros;
  parameters_.pricing_start = unlimited.pricing_start;
}

bool CoverModel::narrow_windows() {
  const std::vector<char> living = living_arcs();
  const auto count = static_cast<int>(std::ranges::count(living, 1));
  if (count >= parameters_.window_update_share * arcs_of_windows_) return false;
  arcs_of_windows_ = count;
  const ReducedNetwork rest = without_other_arcs(network(), living);
  latest_times_.compute(rest.network, run_.config().threads, run_.budget());
  expansion_.narrow(Windows(rest.network));
  return true;
}

std::vector<char> CoverModel::living_arcs() const {
  std::vector<char> living(network().arc_count(), 0);
  for (const CopyArc& arc : expansion_.graph().all()) living[arc.arc] = 1;
  return living;
}

lp::Model CoverModel::lp_model(double scale) const {
  lp::Model model;
  model.rows.assign(network().node_count(), {.lower = 0, .upper = 1});
  for (const ColumnId j : expansion_.columns()) {
    if (!expansion_.is_alive(j)) {
      model.columns.push_back({0, 0, 0});
      continue;
    }
    model.columns.push_back({lp_cost(j) * scale, 0, 1});
    model.rows[expansion_.chooser_of(j)].entries.push_back(entry_of(j, 1));
  }
  // A wireless source must send, and a wired destination must be entered.
  for (const int node :
       network().wireless() ? std::vector{network().source()} : network().destinations())
    model.rows[node].lower = 1;
  return model;
}

}  // namespace treecast::cover
