#pragma once

#include <cstdint>
#include <optional>

#include "mip/explorer.hpp"
#include "mip/lane_scheduler.hpp"

namespace treecast::mip {

/// How a search ended, in the LP's own objective. `optimal` covers the caller's incumbent too.
/// `feasible` means that numerical trouble left a node open, and `bound` accounts for it.
struct Ending {
  Status status = Status::optimal;
  double best = lp::kInfinity;
  double bound = -lp::kInfinity;
  double root_bound = -lp::kInfinity;
  std::int64_t nodes = 0;
  std::int64_t iterations = 0;
  int rows = 0;  ///< The most that the LP had.
  int columns = 0;
  std::int64_t lane_turns = 0;
};

/// Branch-and-cut from the root to its end: first one explorer, and then perhaps lanes. It keeps
/// the limits, and reports the progress of the whole.
class Search {
 public:
  explicit Search(const Task& task);

  /// With pricing, a guess at the reduced costs saves the first solves.
  void choose_first_columns(const std::vector<double>& reduced, int initial_cuts) {
    explorer_.processor().choose_first_columns(reduced, initial_cuts);
  }
  /// For a first LP that is too large for the simplex. It must come before its rows.
  void begin_estimating() { explorer_.processor().begin_estimating(); }
  /// Puts a generated row in the first LP. An estimate starts from its `multiplier`.
  void add_initial_cut(Cut cut, double multiplier = 0) {
    explorer_.processor().add_initial_cut(std::move(cut), multiplier);
  }
  Ending run() {
    return *advance([] { return false; });
  }
  /// As `run`, but gives nothing if it should pause, which it asks between rounds, nodes and turns.
  /// It then goes on from there.
  std::optional<Ending> advance(const std::function<bool()>& should_pause);

  double bound() const;
  /// Minus infinity until the root is done.
  double root_bound() const { return explorer_.root_bound(); }
  /// Of the latest round outside the lanes.
  const lp::SafeBound& last_proof() const { return explorer_.processor().proof(); }
  Effort effort() const;

 private:
  std::optional<Status> explore_in_lanes(const std::function<bool()>& should_pause);
  std::optional<Status> limit_reached() const;
  void report(Progress::Cause cause) const;
  Ending end(std::optional<Status> stop) const;

  Task task_;
  Explorer explorer_;
  std::optional<LaneScheduler> lanes_;
  bool has_begun_ = false;
};

}  // namespace treecast::mip
