#pragma once

#include <span>
#include <vector>

#include "graph/paths.hpp"
#include "util/budget.hpp"

namespace treecast::cover {

/// For each destination and node, the latest time from which that destination can still be reached.
class LatestTimes {
 public:
  LatestTimes(const Network& network, const Windows& windows, int threads, const Budget& budget);

  /// Computes them anew, on a network that has lost arcs.
  void compute(const Network& network, int threads, const Budget& budget);

  /// By node. Where a table would be too large, or took too long, these are the windows' latest
  /// times, which hold for every destination and only make the rows weaker.
  std::span<const Time> of(int destination) const {
    const bool has_own = !tables_.empty() && !tables_[destination].empty();
    return has_own ? tables_[destination] : windows_.latest;
  }

 private:
  const Windows& windows_;
  std::vector<std::vector<Time>> tables_;
};

}  // namespace treecast::cover
