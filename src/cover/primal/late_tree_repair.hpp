// Turns a tree for a looser limit, or for none, into one for the run. Most of it is in time
// already, so the late destinations get new paths, and a local search goes on from there.

#pragma once

#include <vector>

#include "heuristics/local_search.hpp"
#include "run/run.hpp"

namespace treecast::cover {

class LateTreeRepair {
 public:
  /// The run's network must have a tree.
  explicit LateTreeRepair(Run& run);

  /// Offers the run what it makes of these arcs of the run's network.
  void repair(const std::vector<int>& arcs);

 private:
  Run& run_;
  const Parameters& parameters_;
  Windows windows_;
  heuristics::LocalSearch search_;
};

}  // namespace treecast::cover
