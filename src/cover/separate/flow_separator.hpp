#pragma once

#include <vector>

#include "cover/model/cover_row.hpp"
#include "graph/max_flow.hpp"
#include "util/budget.hpp"

namespace treecast::cover {

struct Separation {
  std::vector<mip::Cut> cuts;
  /// True arrival times along the flow paths that only seem to be in time.
  std::vector<NodeTime> late_arrivals;
};

/// Finds violated cover rows by one max flow for each destination, over the hops that can still
/// reach it in time. Destinations are taken in fixed groups, in parallel.
class FlowSeparator {
 public:
  FlowSeparator(const Expansion& expansion, const LatestTimes& latest_times, int threads,
                const Budget& budget);

  /// Unless the budget runs out, it finds a cut if there is one.
  Separation separate(const std::vector<double>& x);

 private:
  /// The copies as a capacitated graph, with the hop behind each arc (or null).
  struct Capacities {
    FlowGraph graph;
    std::vector<const CopyArc*> hop_of;
  };
  struct Worker {
    MaxFlow support;

    CoverBuilder builder;
    std::vector<int> path;
  };

  Capacities capacities(const std::vector<double>& x) const;
  void separate_group(std::span<const int> destinations, Worker& worker, Separation& found) const;
  void add_cuts(int destination, double value, Worker& worker, Separation& found) const;
  void trace_late_paths(int destination, Worker& worker, Separation& found) const;
  int sink_of(int destination) const { return expansion_.copies_of(destination).back(); }

  const Expansion& expansion_;
  const LatestTimes& latest_times_;
  int threads_;
  const Budget& budget_;
  std::vector<Worker> workers_;
  Capacities support_;

  int rounds_ = 0;
};

}  // namespace treecast::cover
