// The cover model of one reduced network: a binary column for each option at each copy, and for
// each node a row that lets it choose at most one. All that makes the choices a tree is in the
// generated rows of cover_row.hpp.

#pragma once

#include <vector>

#include "cover/model/expansion.hpp"
#include "cover/model/latest_times.hpp"
#include "graph/reduced_network.hpp"
#include "run/run.hpp"

namespace treecast::cover {

/// It only ever loses columns and gains copies, which keeps every row and bound on it valid.
class CoverModel {
 public:
  /// The network must have a tree.
  CoverModel(const Run& run, ReducedNetwork reduced, Windows windows);

  const ReducedNetwork& reduced() const { return reduced_; }
  const Network& network() const { return reduced_.network; }
  /// As they were before any column died.
  const Windows& first_windows() const { return first_windows_; }
  const Expansion& expansion() const { return expansion_; }
  const LatestTimes& latest_times() const { return latest_times_; }
  /// For this kind of network.
  const Parameters& parameters() const { return parameters_; }

  /// Whether the search is to go as it would with no limit, and add copies only where it must.
  bool has_loose_limit() const { return has_loose_limit_; }
  /// Before any search, since it also takes the cut loop's tuning from a network with no limit.
  void treat_limit_as_loose();

  void kill(ColumnId j) { expansion_.kill(j); }
  /// See `Expansion::refine`.
  std::vector<ColumnId> refine(std::vector<NodeTime> times) {
    return expansion_.refine(std::move(times));
  }
  /// Once many arcs have died, updates the windows and the latest times, since the fastest paths
  /// may be among them. Returns whether it did; some columns may then be of no use any more.
  bool narrow_windows();

  /// By arc: whether a living column opens it.
  std::vector<char> living_arcs() const;
  /// By node, what each arc into it costs at least, if every tree has one. The LP's costs leave
  /// that out, or it could dwarf all that the LP has to decide. Zero under a limit.
  const std::vector<Cost>& entry_fees() const { return entry_fees_; }
  Cost lp_cost(ColumnId j) const {
    return expansion_.column(j).cost - entry_fees_[expansion_.chooser_of(j)];
  }
  /// What a tree costs beyond the `lp_cost` of its columns.
  Cost lp_offset() const { return lp_offset_; }
  /// The columns at `scale` times their `lp_cost`. Row v is node v's.
  lp::Model lp_model(double scale) const;

 private:
  const Run& run_;
  ReducedNetwork reduced_;
  Parameters parameters_;
  Windows first_windows_;
  LatestTimes latest_times_;
  Expansion expansion_;
  int arcs_of_windows_;
  std::vector<Cost> entry_fees_;
  Cost lp_offset_;
  bool has_loose_limit_ = false;
};

}  // namespace treecast::cover
