#include "cover/model/cover_row.hpp"

#include <algorithm>
#include <utility>

#include "cuts/rhs_two.hpp"

namespace treecast::cover {
namespace {

class RhsTwoRule : public mip::RowRule {
 public:
  explicit RhsTwoRule(std::vector<std::shared_ptr<const mip::RowRule>> covers)
      : covers_(std::move(covers)) {}

  void fill(std::span<lp::Entry> entries) const override {
    covers_.front()->fill(entries);
    std::vector<lp::Entry> other(entries.begin(), entries.end());
    for (int k = 1; k < size_of(covers_); ++k) {
      covers_[k]->fill(other);
      for (int e = 0; e < size_of(other); ++e) entries[e].value += other[e].value;
    }
    for (lp::Entry& entry : entries)
      entry.value = entry.value == size_of(covers_) ? 2 : std::min(entry.value, 1.0);
  }
  const std::vector<std::shared_ptr<const mip::RowRule>>& covers() const { return covers_; }

 private:
  std::vector<std::shared_ptr<const mip::RowRule>> covers_;
};

/// Goes through all arcs, where the builder looks only at those into the side that it was given.
bool has_all_that_cross(const Expansion& expansion, const mip::Cut& cut) {
  const std::vector<NodeTime>& thresholds = dynamic_cast<const Cover&>(*cut.rule).thresholds();
  std::vector<Time> threshold(expansion.network().node_count(), kNoTime);
  for (const NodeTime& entry : thresholds) threshold[entry.node] = entry.time;
  for (const CopyArc& arc : expansion.graph().all()) {
    const Copy& from = expansion.copy(arc.from);
    if (from.time < threshold[from.node] || arc.arrival >= threshold[expansion.copy(arc.to).node])
      continue;
    for (const ColumnId j : expansion.openers(arc)) {
      if (expansion.is_alive(j) && cut.row.coefficient(j.index()) == 0) return false;
    }
  }
  return true;
}

}  // namespace

void Cover::fill(std::span<lp::Entry> entries) const {
  const auto threshold = [&](int node) {
    const auto found = std::ranges::lower_bound(thresholds_, node, {}, &NodeTime::node);
    return found != thresholds_.end() && found->node == node ? found->time : kNoTime;
  };
  // A wireless copy's levels come in order, so its arcs are tested once for all of them.
  CopyId current;
  bool is_outside = false;
  bool crosses = false;
  int untested = 0;
  for (lp::Entry& entry : entries) {
    const CopyId c = expansion_.column(column_of(entry)).copy;
    const Copy& copy = expansion_.copy(c);
    const IndexRange arcs = expansion_.opened_by(column_of(entry));
    if (std::exchange(current, c) != c || !expansion_.network().wireless()) {
      is_outside = copy.time >= threshold(copy.node);
      crosses = false;
      untested = arcs.first;
    }
    for (; is_outside && !crosses && untested < arcs.last; ++untested) {
      const Arc& arc = expansion_.network().arc(untested);
      crosses = copy.time + arc.time < threshold(arc.head);
    }
    entry.value = crosses ? 1 : 0;
  }
}

CoverBuilder::CoverBuilder(const Expansion& expansion, const LatestTimes& latest_times)
    : expansion_(expansion),
      latest_times_(latest_times),
      threshold_(expansion.network().node_count(), kNoTime) {}

/// Fills in `threshold_`, and returns the nodes that have one.
std::vector<NodeTime> CoverBuilder::set_thresholds(int destination, std::span<const CopyId> side) {
  const std::span<const Time> latest = latest_times_.of(destination);
  std::vector<NodeTime> nodes;
  for (const CopyId c : side) {
    const Copy& copy = expansion_.copy(c);
    if (copy.time > latest[copy.node]) continue;
    Time& threshold = threshold_[copy.node];
    if (threshold == kNoTime) nodes.push_back({copy.node});
    threshold = std::max(threshold, std::min(expansion_.end_of(c), latest[copy.node] + 1));
  }
  TREECAST_ASSERT(threshold_[expansion_.network().source()] == kNoTime,
                  "the source is never on a destination's side");
  TREECAST_ASSERT(
      threshold_[destination] > latest[destination] ||
          expansion_.copy(expansion_.copies_of(destination).front()).time > latest[destination],
      "a destination that is in time is on its own side");
  return nodes;
}

void CoverBuilder::add_crossing_arcs(std::span<const CopyId> side, mip::SegmentRow& row) {
  const CopyGraph& graph = expansion_.graph();
  crossing_.clear();
  for (const CopyId c : side) {
    const Time before = threshold_[expansion_.copy(c).node];
    for (const CopyArc& arc : graph.into(c)) {
      if (crosses(arc, before)) crossing_.push_back(arc.column);
    }
  }
  std::ranges::sort(crossing_);
  for (const ColumnId j : crossing_) row.append(entry_of(j, 1));
}

/// A wireless copy's part of the row is all its levels from the lowest that crosses. Dead ones stay
/// in, which keeps it one segment.
void CoverBuilder::add_crossing_levels(mip::SegmentRow& row) {
  const Network& network = expansion_.network();
  lowest_level_.items().assign(expansion_.copy_count(), {});
  for (int node = 0; node < network.node_count(); ++node) {
    // An arc that is too late from one copy is too late from the next, so one pass serves them all.
    int a = network.out(node).first;
    const int last = network.out(node).last;
    for (const CopyId c : expansion_.copies_of(node)) {
      const Copy& copy = expansion_.copy(c);
      if (copy.time < threshold_[node]) continue;
      while (a < last && copy.time + network.arc(a).time >= threshold_[network.arc(a).head]) ++a;
      if (a == last) break;
      lowest_level_[c] = expansion_.first_opener(c, a);
    }
  }
  for (const CopyId c : expansion_.copies()) {
    if (lowest_level_[c].exists())
      row.append({lowest_level_[c].index(), expansion_.copy(c).columns.last.index(), 1});
  }
}

mip::Cut CoverBuilder::build(int destination, std::span<const CopyId> side) {
  std::vector<NodeTime> thresholds = set_thresholds(destination, side);
  mip::Cut cut{.row = {.lower = 1}, .family = kCover};
  if (expansion_.network().wireless()) {
    add_crossing_levels(cut.row);
  } else {
    add_crossing_arcs(side, cut.row);
  }
  for (NodeTime& entry : thresholds) entry.time = std::exchange(threshold_[entry.node], kNoTime);
  std::ranges::sort(thresholds);
  cut.rule = std::make_shared<Cover>(expansion_, destination, std::move(thresholds));
  TREECAST_ASSERT(has_all_that_cross(expansion_, cut),
                  "a cover row has every living column that crosses");
  return cut;
}

mip::Cut rhs_two_cut(const std::vector<const mip::Cut*>& covers) {
  std::vector<const mip::SegmentRow*> rows;
  std::vector<std::shared_ptr<const mip::RowRule>> rules;
  for (const mip::Cut* cover : covers) {
    rows.push_back(&cover->row);
    rules.push_back(cover->rule);
  }
  return {cuts::rhs_two_cut(rows), std::make_shared<RhsTwoRule>(std::move(rules)), kRhsTwo};
}

std::vector<const Cover*> covers_of(const mip::Cut& cut) {
  if (cut.family == kCover) return {&dynamic_cast<const Cover&>(*cut.rule)};
  std::vector<const Cover*> covers;
  for (const auto& rule : dynamic_cast<const RhsTwoRule&>(*cut.rule).covers())
    covers.push_back(&dynamic_cast<const Cover&>(*rule));
  return covers;
}

}  // namespace treecast::cover
