#include "cover/model/cover_row.hpp"

#include <algorithm>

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

}  // namespace

void Cover::fill(std::span<lp::Entry> entries) const {
  const auto threshold = [&](int node) {
    const auto found = std::ranges::lower_bound(thresholds_, node, {}, &NodeTime::node);
    return found != thresholds_.end() && found->node == node ? found->time : kNoTime;
  };
  // A wireless copy's levels come in order, so its arcs are tested once for all of them.
  int current = -1;
  bool is_outside = false;
  bool crosses = false;
  int untested = 0;
  for (lp::Entry& entry : entries) {
    const int c = expansion_.column(entry.index).copy;
    const Copy& copy = expansion_.copy(c);
    const IndexRange arcs = expansion_.opened_by(entry.index);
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

mip::Cut CoverBuilder::build(int destination, std::span<const int> side) {
  const std::span<const Time> latest = latest_times_.of(destination);
  std::vector<NodeTime> thresholds;
  for (const int c : side) {
    if (c >= expansion_.copy_count()) continue;
    const Copy& copy = expansion_.copy(c);
    if (copy.time > latest[copy.node]) continue;
    if (threshold_[copy.node] == kNoTime) thresholds.push_back({copy.node});
    const Time until = copy.next >= 0 ? expansion_.copy(copy.next).time : kNever;
    threshold_[copy.node] = std::max(threshold_[copy.node], std::min(until, latest[copy.node] + 1));
  }

  // A wireless copy's part of the row is all its levels from the first that crosses.
  const bool wireless = expansion_.network().wireless();
  first_column_.resize(expansion_.copy_count(), -1);
  crossing_.clear();
  for (const int c : side) {
    if (c >= expansion_.copy_count()) continue;
    const Time before = threshold_[expansion_.copy(c).node];
    for (const CopyArc& hop : expansion_.arcs_into(c)) {
      const Copy& from = expansion_.copy(hop.from);
      if (hop.arrival >= before || from.time < threshold_[from.node]) continue;
      int& first = first_column_[hop.from];
      if (!wireless || first < 0) crossing_.push_back(wireless ? hop.from : hop.column);
      if (wireless) first = first < 0 ? hop.column : std::min(first, hop.column);
    }
  }
  std::ranges::sort(crossing_);
  mip::Cut cut{.row = {.lower = 1}, .family = kCover};
  for (const int item : crossing_) {
    const IndexRange columns = wireless ? IndexRange{std::exchange(first_column_[item], -1),
                                                     expansion_.copy(item).columns.last}
                                        : IndexRange{item, item + 1};
    for (const int j : columns) {
      if (expansion_.is_alive(j)) cut.row.entries.push_back({j, 1});
    }
  }
  for (NodeTime& entry : thresholds) entry.time = std::exchange(threshold_[entry.node], kNoTime);
  std::ranges::sort(thresholds);
  cut.rule = std::make_shared<Cover>(expansion_, destination, std::move(thresholds));
  return cut;
}

mip::Cut rhs_two_cut(const std::vector<const mip::Cut*>& covers) {
  std::vector<const lp::Row*> rows;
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
