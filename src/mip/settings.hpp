#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "mip/proximal.hpp"
#include "treecast/lp.hpp"
#include "treecast/progress.hpp"

namespace treecast::mip {

class Lane;
class Monitor;

/// A cut loop ends once `rounds` rounds have closed at most `share` of the gap.
struct TailingOff {
  int rounds;
  double share;
};

/// The sizes of the simplex's working set of columns; see relaxation_columns.cpp.
struct Pricing {
  int least_columns;
  double columns_per_row;
  int entering_columns;
};

/// When and how a search estimates its LP; see estimated_rounds.cpp.
struct Estimating {
  int least_rows;
  double start_work;
  ProximalSteps steps;
  TailingOff root_tailing;
  TailingOff node_tailing;
  double least_fraction;
  int probe_passes;
  int patience;
  int most_rounds;
  int cuts_per_round;
  int cut_age;
};

/// What steers a search's effort. run/parameters.hpp has the meanings and the defaults.
struct Tuning {
  TailingOff root_tailing;
  TailingOff node_tailing;
  double wide_gap;
  int wide_gap_patience;
  double round_gain_share;
  int cuts_per_round;
  int cut_age;
  std::int64_t pool_nonzeros;
  double stale_row_share;
  double dead_column_share;
  int propagation_passes;
  int probe_history;
  int most_probes;
  int probe_lookahead;
  int probe_iterations;
  double dive_share;
  std::int64_t warm_start_nonzeros;
  int lane_count;
  int nodes_before_lanes;
  int nodes_per_turn;
  std::int64_t helper_nonzeros;
};

/// How one model wants to be searched.
struct Settings {
  Tuning tuning;
  NodeOrder node_order = NodeOrder::depth_first;
  std::optional<std::int64_t> node_limit;
  /// Of the LP, as `Context::work` counts it. Passing it ends the search as the node limit does.
  double work_limit = lp::kInfinity;
  /// Another method for the same problem. Between rounds it is told the work so far, and ends the
  /// search, as an interrupt does, by returning true.
  std::function<bool(double work)> concurrent_solver;
  /// Solve the root with every generated row and stop; fix nothing and use no solution.
  bool relax = false;
  /// The cost of a solution that the caller already has.
  double incumbent = lp::kInfinity;
  /// A bound that the caller already has.
  double known_bound = -lp::kInfinity;
  /// Added to the LP's objective wherever a gap is relative.
  double objective_constant = 0;
  /// An objective of zero has no relative tolerance, so smaller ones count as this size.
  double least_objective_size = 1e-290;
  /// If positive, any two solutions' costs differ by a multiple of it.
  double objective_step = 0;
  /// Columns may be split, so none can be fixed at 1, and the model's rows are not propagated.
  bool splits_columns = false;
  /// Only for a model that `splits_columns`.
  std::optional<Pricing> pricing;
  /// Only for such a model too, and one whose own rows each choose at most one column.
  std::optional<Estimating> estimating;
  bool fix_by_reduced_cost = true;
  bool probes = true;
  /// A case that strong branching closes is dropped, instead of becoming a leaf.
  bool fix_by_probing = true;

  int threads = 1;
  bool is_lane = false;
  /// If set, a long search goes on in lanes, with this for the model's part in each.
  std::function<std::unique_ptr<Lane>(int number)> make_lane;

  std::function<void(const Progress&)> on_progress;
  std::vector<Monitor*> monitors;
};

}  // namespace treecast::mip
