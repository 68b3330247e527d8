// For each destination and node, the latest time from which that destination can still be reached.
//
// A destination's path never arrives later than this, so its rows and flows can leave out the arcs
// that do. That is what makes them stronger than rows for all destinations at once. Any later time
// is valid too, and only weaker.

#pragma once

#include <span>
#include <vector>

#include "graph/paths.hpp"
#include "util/budget.hpp"

namespace treecast::cover {

class LatestTimes {
 public:
  /// Until `compute`, all destinations have the windows' latest times.
  LatestTimes(const Windows& windows, double most_scans)
      : windows_(windows), most_scans_(most_scans) {}

  /// On the windows' network, or on what is left of it.
  void compute(const Network& network, int threads, const Budget& budget);

  /// By node. Where a table would be too large, or took too long, these are the windows' own.
  std::span<const Time> of(int destination) const {
    const bool has_own = !tables_.empty() && !tables_[destination].empty();
    return has_own ? tables_[destination] : windows_.latest;
  }

 private:
  const Windows& windows_;
  double most_scans_;
  std::vector<std::vector<Time>> tables_;
};

}  // namespace treecast::cover
