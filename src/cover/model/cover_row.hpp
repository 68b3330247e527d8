// Cover rows: the thesis's (2.25), or the directed cut, extended to deadlines.
//
// With no limit, take a set of nodes with a destination and without the source. A tree has an arc
// into it, so it buys one of the columns that open such an arc.
//
// Under deadlines, whether a node is in the set depends on when it is reached. A row has a
// *threshold* w_v for each node, and v is on the destination's side if it is reached before w_v.
// The source never is and the destination always, so the path between them has an arc (i, j) with i
// reached no sooner than w_i and j before w_j. Each w_i is the time of a copy, or later than the
// path can use, so i's copy (i, τ) has τ >= w_i and τ + d_ij < w_j. The row asks for one such
// column. New copies cannot break this argument; they only join the row, or not, by the same test.

#pragma once

#include <memory>
#include <span>
#include <vector>

#include "cover/model/expansion.hpp"
#include "cover/model/latest_times.hpp"
#include "mip/cut.hpp"

namespace treecast::cover {

/// The tags of this method's generated rows, and then their number.
enum RowFamily : int { kCover, kLocal, kRhsTwo, kRowFamilies };

class Cover : public mip::RowRule {
 public:
  /// `thresholds` is sorted, and leaves out the nodes that are never on the destination's side.
  Cover(const Expansion& expansion, int destination, std::vector<NodeTime> thresholds)
      : expansion_(expansion), destination_(destination), thresholds_(std::move(thresholds)) {}

  void fill(std::span<lp::Entry> entries) const override;
  int destination() const { return destination_; }
  const std::vector<NodeTime>& thresholds() const { return thresholds_; }

 private:
  const Expansion& expansion_;
  int destination_;
  std::vector<NodeTime> thresholds_;
};

/// Turns sets of copies into rows. One for each thread.
class CoverBuilder {
 public:
  CoverBuilder(const Expansion& expansion, const LatestTimes& latest_times);

  /// `side` has the destination's copies, not the source's, and with each copy the earlier ones.
  mip::Cut build(int destination, std::span<const CopyId> side);

 private:
  std::vector<NodeTime> set_thresholds(int destination, std::span<const CopyId> side);
  bool crosses(const CopyArc& arc, Time threshold_of_head) const {
    const Copy& from = expansion_.copy(arc.from);
    return arc.arrival < threshold_of_head && from.time >= threshold_[from.node];
  }
  void add_crossing_arcs(std::span<const CopyId> side, mip::SegmentRow& row);
  void add_crossing_levels(mip::SegmentRow& row);

  const Expansion& expansion_;
  const LatestTimes& latest_times_;
  std::vector<Time> threshold_;
  ByCopy<ColumnId> lowest_level_;
  std::vector<ColumnId> crossing_;
};

/// Inequality (3.3) of some cover rows; see cuts/rhs_two.hpp.
mip::Cut rhs_two_cut(const std::vector<const mip::Cut*>& covers);

/// The covers behind a row of the families `kCover` and `kRhsTwo`.
std::vector<const Cover*> covers_of(const mip::Cut& cut);

}  // namespace treecast::cover
