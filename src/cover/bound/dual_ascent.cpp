#include "cover/bound/dual_ascent.hpp"

#include <algorithm>

#include "graph/min_heap.hpp"

namespace treecast::cover {
namespace {

/// Columns visited: a few seconds, which only the largest networks reach.
constexpr std::int64_t kMostAscentWork = 1'000'000'000;
constexpr int kWorkOfCopy = 30;

class DualAscent {
 public:
  DualAscent(const Expansion& expansion, const LatestTimes& latest_times, bool keep_rows,
             const Budget& budget)
      : expansion_(expansion),
        network_(expansion.network()),
        latest_times_(latest_times),
        keep_rows_(keep_rows),
        budget_(budget),
        on_side_(expansion.copy_count()),
        in_row_(expansion.column_count()),
        active_(network_.node_count(), 0) {
    ascent_.reduced.resize(expansion.column_count());
    for (int j = 0; j < expansion.column_count(); ++j) {
      ascent_.reduced[j] = expansion.is_alive(j) ? expansion.column(j).cost : kInfiniteCost;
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
    return ascent_.bound < kInfiniteCost && work_ < kMostAscentWork && !budget_.exhausted();
  }

  void add_to_side(int c) {
    for (; c >= 0 && on_side_.insert(c); c = expansion_.copy(c).previous) side_.push_back(c);
  }

  /// Extends the side through used-up columns, and the row by the others.
  Growth grow(int destination, bool may_defer) {
    const std::span<const Time> latest = latest_times_.of(destination);

    for (; scanned_ < size_of(side_); ++scanned_) {
      const int node = expansion_.copy(side_[scanned_]).node;
      if (node == network_.source()) return Growth::served;
      if (may_defer && node != destination && active_[node]) return Growth::follows_another;
      work_ += kWorkOfCopy + 2 * size_of(expansion_.arcs_into(side_[scanned_]));
      for (const CopyArc& hop : expansion_.arcs_into(side_[scanned_])) {
        if (on_side_.contains(hop.from) || hop.arrival > latest[node]) continue;
        for (const int j : expansion_.openers(hop)) {
          if (!in_row_.insert(j)) break;
          if (ascent_.reduced[j] == 0) {
            add_to_side(hop.from);
            break;
          }
          if (ascent_.reduced[j] < kInfiniteCost) row_.push_back({j, hop.from});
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
    constexpr double kTurnSlack = 1.25;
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
             (queue_.empty() || size_of(row_) <= kTurnSlack * queue_.least())) {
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
    int column;
    int copy;
  };

  const Expansion& expansion_;
  const Network& network_;
  const LatestTimes& latest_times_;
  bool keep_rows_;
  const Budget& budget_;
  Ascent ascent_;
  MinHeap<int> queue_;  ///< Destinations, by the size of their row when last seen.
  std::vector<int> deferred_;
  MarkSet on_side_;
  MarkSet in_row_;
  std::vector<char> active_;
  std::vector<int> side_;
  int scanned_ = 0;
  std::int64_t work_ = 0;
  std::vector<Member> row_;
};

}  // namespace

Ascent dual_ascent(const Expansion& expansion, const LatestTimes& latest_times, bool keep_rows,
                   const Budget& budget) {
  return DualAscent(expansion, latest_times, keep_rows, budget).run();
}

std::vector<NodeTime> late_arrivals(const Expansion& expansion, const Ascent& ascent) {
  const Network& network = expansion.network();
  // The soonest that each copy is truly reached through used-up columns.
  std::vector<Time> arrival(expansion.copy_count(), kNever);
  std::vector<int> before(expansion.copy_count(), -1);
  MinHeap<Time> heap;
  const auto reach = [&](int from, int to, Time time) {
    if (time >= arrival[to]) return;
    before[to] = from;
    heap.push(arrival[to] = time, to);
  };
  reach(-1, expansion.source_copy(), 0);
  while (!heap.empty()) {
    const auto [time, c] = heap.pop();
    if (time > arrival[c]) continue;
    const Copy& copy = expansion.copy(c);
    if (copy.next >= 0) reach(c, copy.next, std::max(time, expansion.copy(copy.next).time));
    int last_free = -1;
    for (const int j : copy.columns) last_free = ascent.reduced[j] == 0 ? j : last_free;
    for (const CopyArc& hop : expansion.arcs_from(c)) {
      if (network.wireless() ? hop.column > last_free : ascent.reduced[hop.column] > 0) continue;
      reach(c, hop.to, time + network.arc(hop.arc).time);
    }
  }
  std::vector<NodeTime> times;
  std::vector<char> listed(expansion.copy_count(), 0);
  for (const int destination : network.destinations()) {
    int c = *std::ranges::min_element(expansion.copies_of(destination), {},
                                      [&](int copy) { return arrival[copy]; });
    if (arrival[c] <= network.deadline(destination)) continue;
    for (; c >= 0 && std::exchange(listed[c], 1) == 0; c = before[c]) {
      times.push_back({expansion.copy(c).node, arrival[c]});
    }
  }
  return times;
}

}  // namespace treecast::cover
