#pragma once

#include <vector>

#include <optional>
#include "cover/cover_row.hpp"
#include "cover/dual_ascent.hpp"
#include "cover/expansion.hpp"
#include "cover/horizons.hpp"
#include "cover/tree_finder.hpp"
#include "cover/witness.hpp"
#include "problem/run.hpp"

namespace treecast::cover {

/// One stage with everything that the method builds on it. The stage must have a tree.
class Workspace {
 public:
  Workspace(Run& owner, Stage reduced, Windows its_windows, std::uint64_t seed);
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
  /// Once many arcs have died, updates the windows and the horizons, since the fastest paths may be
  /// among them. Returns whether it did; some columns may then be of no use any more.
  bool narrow_windows();

  /// By arc: whether a living column opens it.
  std::vector<char> living_arcs() const;

  Run& run;
  Stage stage;
  Windows windows;
  Horizons horizons;
  Expansion expansion;
  TreeFinder finder;
  Ascent ascent;
  std::optional<Witness> witness;  ///< In an audited run.

 private:
  int arcs_of_windows_ = stage.network.arc_count();
  std::pair<int, int> ascended_at_{
      -1, -1};  ///< The living columns and the copies that `ascent` is for.
};

}  // namespace treecast::cover
