#pragma once

#include <cstdint>
#include <functional>

#include <memory>
#include <optional>
#include <vector>
#include "treecast/lp.hpp"
#include "treecast/progress.hpp"

namespace treecast::mip {

class Lane;
class Monitor;

/// A cut loop ends once `rounds` rounds have closed less than `share` of the gap.
struct TailingOff {
  int rounds = 1;
  double share = 0;
};

/// How one model wants to be searched.
struct Settings {
  NodeOrder node_order = NodeOrder::depth_first;
  std::optional<std::int64_t> node_limit;
  /// Of the LP, as `Context::work` counts it. Passing it ends the search as the node limit does.
  double work_limit = lp::kInfinity;
  /// Another method for the same problem. Between rounds it is told the work so far, and ends the
  /// search, as an interrupt does, by returning true.
  std::function<bool(double work)> rival;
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
  bool fix_by_reduced_cost = true;
  /// A case that strong branching closes is dropped, instead of becoming a leaf.
  bool fix_by_probing = true;

  TailingOff root_tailing{10, 0.01};
  TailingOff node_tailing{2, 0.1};
  int cuts_per_round = 500;
  int cut_age = 3;
  std::int64_t pool_nonzeros = 300'000;

  /// In best-bound order the open nodes pile up, and each keeps its rows alive. Once their number
  /// times the LP's nonzeros passes this, about a gigabyte, new ones start from an ancestor's
  /// basis.
  std::int64_t warm_start_nonzeros = 200'000'000;

  bool probes = true;
  /// Strong branching tries a key until it has this many observations in each direction.
  int reliability = 4;
  int most_probes = 20;
  /// It stops after this many probes in a row that do not improve on the best.
  int lookahead = 4;
  int probe_iterations = 40;

  int threads = 1;
  /// If set, a search that has taken `nodes_before_lanes` goes on in lanes, with this for the
  /// model's part in each. It must split no column.
  std::function<std::unique_ptr<Lane>(int number)> make_lane;
  int nodes_before_lanes = 16;

  std::function<void(const Progress&)> on_progress;
  std::vector<Monitor*> monitors;
};

}  // namespace treecast::mip
