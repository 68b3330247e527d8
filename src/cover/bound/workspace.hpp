#pragma once

#include <vector>

#include <optional>
#include "cover/bound/dual_ascent.hpp"
#include "cover/model/cover_row.hpp"
#include "cover/model/expansion.hpp"
#include "cover/model/latest_times.hpp"
#include "cover/observe/debug_solution.hpp"
#include "cover/primal/tree_finder.hpp"
#include "run/run.hpp"

namespace treecast::cover {

/// One stage with everything that the method builds on it. The stage must have a tree.
class Workspace {
 public:
  Workspace(Run& owner, ReducedNetwork reduced, Windows its_windows, std::uint64_t seed);
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  /// Runs dual ascent, raises the run's bound, and keeps the result in `ascent`.
  void ascend(bool keep_rows);
  /// Kills the columns that `ascent` rules out.
  void eliminate();
  /// Adds copies where the paths of `ascent` are late; false if none is.
  bool refine();
  /// Looks for trees among the columns that `ascent` used up.
  void search_by_ascent(double sweeps);
  /// Once many arcs have died, updates the windows and the latest times, since the fastest paths
  /// may be among them. Returns whether it did; some columns may then be of no use any more.
  bool narrow_windows();

  /// By arc: whether a living column opens it.
  std::vector<char> living_arcs() const;

  Run& run;
  ReducedNetwork stage;
  Windows windows;
  LatestTimes latest_times;
  Expansion expansion;
  TreeFinder finder;
  Ascent ascent;
  std::optional<DebugSolution> witness;  ///< In an audited run.

 private:
  int arcs_of_windows_ = stage.network.arc_count();
  std::pair<int, int> ascended_at_{
      -1, -1};  ///< The living columns and the copies that `ascent` is for.
};

}  // namespace treecast::cover
