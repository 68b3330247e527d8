#include "cover/bound/dual_ascent.hpp"

#include <algorithm>
#include <utility>

#include "graph/min_heap.hpp"

namespace treecast::cover {
namespace {

/// In visits of a column.
constexpr int kWorkOfCopy = 30;

class DualAscent {
 public:
  DualAscent(const CoverModel& model, KeepRows keep_rows, const Budget& budget)
      : expansion_(model.expansion()),
        graph_(expansion_.graph()),
        network_(model.network()),
        latest_times_(model.latest_times()),
        parameters_(model.parameters()),
        keep_rows_(keep_rows == KeepRows::yes),
        budget_(budget),
        on_side_(expansion_.copy_count()),
        in_row_(expansion_.column_count()),
        active_(network_.node_count(), 0) {
    ascent_.reduced = ByColumn<Cost>(expansion_.column_count(), kInfiniteCost);
    for (const ColumnId j : expansion_.columns()) {
      if (expansion_.is_alive(j)) ascent_.reduced[j] = expansion_.column(j).cost;
    }
  }

  Ascent run() {
    for (const int destination : network_.destinations()) {
      active_[destination] = 1;
      queue_.push(0, destination);
    }
    ascend(true);
    // Under deadlines, being reached from a served destination is not yet being served.
    for (const int destination : network_.timed() ? deferred_ : std::vector<int>{}) {
      queue_.push(0, destination);
    }
    ascend(false);
    return std::move(ascent_);
  }

 private:
  enum class Growth { blocked, served, follows_another };

  bool may_go_on() const {
    return ascent_.bound < kInfiniteCost && work_ < parameters_.ascent_work && !budget_.exhausted();
  }

  void add_to_side(CopyId c) {
    for (; c.exists() && on_side_.insert(c); c = expansion_.copy(c).previous) side_.push_back(c);
  }

  /// Extends the side through used-up columns, and the row by the others.
  Growth grow(int destination, bool may_defer) {
    const std::span<const Time> latest = latest_times_.of(destination);

    for (; scanned_ < size_of(side_); ++scanned_) {
      const int node = expansion_.copy(side_[scanned_]).node;
      if (node == network_.source()) return Growth::served;
      if (may_defer && node != destination && active_[node]) return Growth::follows_another;
      work_ += kWorkOfCopy + 2 * size_of(graph_.into(side_[scanned_]));
      for (const CopyArc& way : graph_.into(side_[scanned_])) {
        if (on_side_.contains(way.from) || way.arrival > latest[node]) continue;
        for (const ColumnId j : expansion_.openers(way)) {
          if (!in_row_.insert(j)) break;
          if (ascent_.reduced[j] == 0) {
            add_to_side(way.from);
            break;
          }
          if (ascent_.reduced[j] < kInfiniteCost) row_.push_back({j, way.from});
        }
      }
    }
    work_ += size_of(row_);
    std::erase_if(row_, [&](const Member& member) { return on_side_.contains(member.copy); });
    return Growth::blocked;
  }

  void raise_row(int destination) {
    Cost step = kInfiniteCost;
    for (const Member& member : row_) step = std::min(step, ascent_.reduced[member.column]);
    TREECAST_ASSERT(step >= 0, "no column is charged more than its cost");
    ascent_.bound += step;
    if (keep_rows_)
      ascent_.rows.push_back({destination, size_of(ascent_.growths), size_of(side_), step});
    for (const Member& member : row_) {
      Cost& reduced = ascent_.reduced[member.column];
      reduced -= step;
      if (reduced > 1e-12 * step) continue;
      reduced = 0;
      add_to_side(member.copy);
    }
  }

  void ascend(bool may_defer) {
    // A destination keeps its turn while its row is nearly the smallest, which saves regrowing.
    while (!queue_.empty() && may_go_on()) {
      const int destination = queue_.pop().second;
      on_side_.clear();
      in_row_.clear();
      side_.clear();
      row_.clear();
      scanned_ = 0;
      add_to_side(expansion_.copies_of(destination).back());
      const size_t rows_before = ascent_.rows.size();
      Growth growth = grow(destination, may_defer);
      while (growth == Growth::blocked && may_go_on() &&
             (queue_.empty() || size_of(row_) <= parameters_.ascent_turn_slack * queue_.least())) {
        raise_row(destination);
        growth = grow(destination, may_defer);
      }
      if (ascent_.rows.size() > rows_before) ascent_.growths.push_back(side_);
      if (growth == Growth::blocked) {
        queue_.push(size_of(row_), destination);
      } else {
        active_[destination] = 0;
        if (growth == Growth::follows_another) deferred_.push_back(destination);
      }
    }
  }

  struct Member {
    ColumnId column;
    CopyId copy;
  };

  const Expansion& expansion_;
  const CopyGraph& graph_;
  const Network& network_;
  const LatestTimes& latest_times_;
  const Parameters& parameters_;
  bool keep_rows_;
  const Budget& budget_;
  Ascent ascent_;
  MinHeap<int> queue_;  ///< Destinations, by the size of their row when last seen.
  std::vector<int> deferred_;
  IdSet<CopyId> on_side_;
  IdSet<ColumnId> in_row_;
  std::vector<char> active_;
  std::vector<CopyId> side_;
  int scanned_ = 0;
  std::int64_t work_ = 0;
  std::vector<Member> row_;
};

}  // namespace

Ascent dual_ascent(const CoverModel& model, KeepRows keep_rows, const Budget& budget) {
  return DualAscent(model, keep_rows, budget).run();
}

std::vector<NodeTime> late_arrivals(const Expansion& expansion, const Ascent& ascent) {
  const Network& network = expansion.network();
  // The soonest that each copy is truly reached through used-up columns.
  ByCopy<Time> arrival(expansion.copy_count(), kNever);
  ByCopy<CopyId> before(expansion.copy_count(), {});
  MinHeap<Time, CopyId> heap;
  const auto reach = [&](CopyId from, CopyId to, Time time) {
    if (time >= arrival[to]) return;
    before[to] = from;
    heap.push(arrival[to] = time, to);
  };
  reach({}, expansion.source_copy(), 0);
  while (!heap.empty()) {
    const auto [time, c] = heap.pop();
    if (time > arrival[c]) continue;
    const Copy& copy = expansion.copy(c);
    if (copy.next.exists()) reach(c, copy.next, std::max(time, expansion.copy(copy.next).time));
    ColumnId last_free;
    for (const ColumnId j : copy.columns) last_free = ascent.reduced[j] == 0 ? j : last_free;
    for (const CopyArc& way : expansion.graph().from(c)) {
      if (network.wireless() ? way.column > last_free : ascent.reduced[way.column] > 0) continue;
      reach(c, way.to, time + network.arc(way.arc).time);
    }
  }
  std::vector<NodeTime> times;
  ByCopy<char> listed(expansion.copy_count(), 0);
  for (const int destination : network.destinations()) {
    CopyId c = *std::ranges::min_element(expansion.copies_of(destination), {},
                                         [&](CopyId copy) { return arrival[copy]; });
    if (arrival[c] <= network.deadline(destination)) continue;
    for (; c.exists() && std::exchange(listed[c], 1) == 0; c = before[c]) {
      times.push_back({expansion.copy(c).node, arrival[c]});
    }
  }
  return times;
}

}  // namespace treecast::cover
