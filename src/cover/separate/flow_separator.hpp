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

#include <span>
#include <vector>

#include "cover/model/cover_row.hpp"
#include "cover/model/model.hpp"
#include "graph/max_flow.hpp"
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
  Separation separate(ColumnValues x);

 private:
  /// The copies as a capacitated graph. They are its first vertices.
  struct Capacities {
    FlowGraph graph;
    std::vector<const CopyArc*> origin_of;  ///< By its arc; null for one that only links.
  };
  struct Worker {
    MaxFlow flow;
    CoverBuilder builder;
    std::vector<CopyId> side;
    std::vector<int> path;
  };

  Capacities capacities(ColumnValues x) const;
  void separate_group(std::span<const int> destinations, Worker& worker, Separation& found) const;
  void add_cuts(int destination, double value, Worker& worker, Separation& found) const;
  void trace_late_paths(int destination, Worker& worker, Separation& found) const;
  int sink_of(int destination) const { return expansion_.copies_of(destination).back().index(); }

  const Expansion& expansion_;
  const LatestTimes& latest_times_;
  const Parameters& parameters_;
  const Budget& budget_;
  std::vector<Worker> workers_;
  Capacities support_;
  int rounds_ = 0;
};

}  // namespace treecast::cover
