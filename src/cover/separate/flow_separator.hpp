// Separating cover rows by max flows.
//
// Give each column its LP value as a capacity. The rows of a destination are then the cuts between
// the source and it, over the arcs that can still reach it in time. So if less than one unit can
// flow there, a minimum cut is a violated row, and otherwise there is none.
//
// A whole flow may still be late in truth, since the copies round its arrivals down. Following its
// paths at the true times shows which copies are missing. An integral solution with neither a cut
// nor a late path is a tree that is in time, and that is what makes the method exact.

#pragma once

#include <functional>
#include <span>
#include <vector>

#include "cover/model/cover_row.hpp"
#include "cover/model/model.hpp"
#include "cover/separate/support_graph.hpp"
#include "graph/max_flow.hpp"
#include "graph/min_cut.hpp"
#include "util/budget.hpp"

namespace treecast::cover {

struct Separation {
  std::vector<mip::Cut> cuts;
  /// True arrival times along the flow paths that only seem to be in time.
  std::vector<NodeTime> late_arrivals;
};

/// Destinations are taken in fixed groups, in parallel.
class FlowSeparator {
 public:
  FlowSeparator(const CoverModel& model, int threads, const Budget& budget);

  /// Unless the budget runs out, it finds a cut if there is one.
  Separation separate(ColumnValues x) {
    return by_flows({expansion_, x, SupportGraph::Of::copies}, group_count(),
                    parameters_.nested_cuts);
  }
  /// With no limit: about one for each destination. As each becomes a source for all later ones,
  /// the flows get ever shorter.
  std::vector<mip::Cut> separate_in_one_sweep(ColumnValues x) {
    return by_flows({expansion_, x, SupportGraph::Of::copies}, 1, 1).cuts;
  }
  /// Only the rows that hold with no limit. Moving a column to another copy does not dodge them.
  std::vector<mip::Cut> separate_without_limit(ColumnValues x) {
    return by_flows({expansion_, x, SupportGraph::Of::nodes}, group_count(),
                    parameters_.nested_cuts)
        .cuts;
  }
  /// For a point that is spread thinly. It stops at about `enough` rows, and tries first the
  /// destinations that had one lately.
  std::vector<mip::Cut> separate_spread(ColumnValues point, int enough);

 private:
  struct Worker {
    MaxFlow flow;
    MinCut cut;
    CoverBuilder builder;
    std::vector<int> path;
    int attached_in = 0;  ///< The round whose graph `cut` has.
  };
  using GroupJob = std::function<void(std::span<const int> destinations, Worker&, Separation&)>;

  int group_count() const;
  Separation in_groups(int groups, const GroupJob& job);
  Separation by_flows(const SupportGraph& support, int groups, int nested);
  void add_cuts(const SupportGraph& support, int destination, double value, int nested,
                Worker& worker, Separation& found) const;
  void trace_late_paths(const SupportGraph& support, int destination, Worker& worker,
                        Separation& found) const;

  const Expansion& expansion_;
  const LatestTimes& latest_times_;
  const Parameters& parameters_;
  const Budget& budget_;
  std::vector<Worker> workers_;
  int rounds_ = 0;
  /// By destination, for `separate_spread`: its last pause, and the round in which that ends.
  std::vector<std::pair<int, int>> rests_;
};

}  // namespace treecast::cover
