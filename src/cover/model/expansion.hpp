// Time copies: a time-expanded network that is only as fine as it has to be (dynamic discretisation
// discovery, after Boland, Hewitt, Marshall and Savelsbergh).
//
// A copy of each node for every time at which it can be reached would turn deadlines into plain
// connectivity, but there are far too many. So each node has only a few copies, at first one at its
// earliest arrival, and an arc lands on its head's latest copy *not after* the arrival.
//
// That is a relaxation. Take any tree that is in time, and put each node on its latest copy not
// after its true arrival. No node is then later than in truth, so each of the tree's arcs is still
// in time, and has a column of the same cost. An arc may now land on an earlier copy than the one
// that its head is put on. That does no harm, because *waiting* from a copy to the next is free.
// Every validity argument in src/cover uses this one mapping.
//
// More copies round less. With no limit there is nothing to round, and the expansion is the network
// itself.

#pragma once

#include <algorithm>
#include <atomic>
#include <mutex>
#include <vector>

#include "cover/model/copy_graph.hpp"
#include "cover/model/ids.hpp"
#include "graph/network.hpp"
#include "graph/paths.hpp"
#include "util/assert.hpp"

namespace treecast::cover {

/// A node at a time.
struct Copy {
  int node = 0;
  Time time = 0;
  Range<ColumnId> columns;  ///< Cheapest first.
  CopyId previous;          ///< The node's next earlier copy.
  CopyId next;
};

/// An option bought at a copy: a wired arc, or a power level, which opens the lower ones' arcs too.
struct Column {
  CopyId copy;
  IndexRange arcs{};  ///< Its own: the one arc, or the arcs of exactly this level.
  Cost cost = 0;
};

class Expansion {
 public:
  /// One copy for each useful node, at its earliest arrival.
  Expansion(const Network& network, const Windows& windows);

  const Network& network() const { return network_; }
  const Windows& windows() const { return windows_; }

  int copy_count() const { return copies_.size(); }
  Range<CopyId> copies() const { return copies_.ids(); }
  const Copy& copy(CopyId c) const { return copies_[c]; }
  /// Earliest first; none for a useless node.
  const std::vector<CopyId>& copies_of(int node) const { return copies_of_[node]; }
  CopyId source_copy() const { return copies_of_[network_.source()].front(); }
  /// The node's latest copy not after `time`.
  CopyId landing_copy(int node, Time time) const { return copies_of_[node][landing(node, time)]; }
  /// When the node's next copy takes over.
  Time end_of(CopyId c) const {
    return copies_[c].next.exists() ? copies_[copies_[c].next].time : kNever;
  }

  int column_count() const { return columns_.size(); }
  Range<ColumnId> columns() const { return columns_.ids(); }
  const Column& column(ColumnId j) const { return columns_[j]; }
  int tail_of(ColumnId j) const { return copies_[columns_[j].copy].node; }
  /// The node that has at most one such column in a tree: the sender, or the wired arc's head.
  int chooser_of(ColumnId j) const {
    return network_.wireless() ? tail_of(j) : network_.arc(columns_[j].arcs.first).head;
  }
  /// The arcs that the column opens, timely or not.
  IndexRange opened_by(ColumnId j) const {
    const IndexRange& own = columns_[j].arcs;
    return {network_.wireless() ? network_.out(tail_of(j)).first : own.first, own.last};
  }
  /// The columns that open the arc, some perhaps dead.
  Range<ColumnId> openers(const CopyArc& arc) const {
    return {arc.column, network_.wireless() ? copies_[arc.from].columns.last : arc.column + 1};
  }
  /// A wireless copy's lowest level that opens the arc, dead or alive; its end if there is none.
  ColumnId first_opener(CopyId c, int a) const {
    const auto all = columns_.items().begin();
    const Range<ColumnId> own = copies_[c].columns;
    const auto is_below = [a](const Column& column) { return column.arcs.last <= a; };
    return ColumnId(static_cast<int>(
        std::partition_point(all + own.first.index(), all + own.last.index(), is_below) - all));
  }
  bool is_timely(int a, Time departure) const {
    return departure + network_.arc(a).time <= windows_.latest[network_.arc(a).head];
  }

  /// Always up to date; its spans last until the next `kill`, `refine` or `narrow`.
  const CopyGraph& graph() const {
    if (!graph_is_current_.load(std::memory_order_acquire)) update_graph();
    return graph_;
  }

  bool is_alive(ColumnId j) const { return alive_[j] != 0; }
  int living_columns() const { return living_; }
  void kill(ColumnId j);

  /// Whether it is within the node's window, and has no copy yet.
  bool is_new(NodeTime wanted) const {
    const auto [node, time] = wanted;
    return time > windows_.earliest[node] && time <= windows_.latest[node] &&
           times_of_[node][landing(node, time)] != time;
  }
  /// Adds the copies that are new. Each new column is split from one of
  /// the copy before, and only from a living one; returns those parents, in the new columns' order.
  std::vector<ColumnId> refine(std::vector<NodeTime> times);
  /// All copies but each node's first.
  std::vector<NodeTime> added_times() const;
  /// Whether it is, and stays, the network itself. One that lost its slow arcs has no limit, yet
  /// may have kept some copies.
  bool is_timeless() const { return !network_.timed() && added_times().empty(); }

  /// Takes the windows of a network that has just the living arcs. The first copies stay where they
  /// are.
  void narrow(const Windows& windows);
  /// No tree of living columns reaches the node sooner.
  Time soonest(int node) const { return soonest_[node]; }
  /// Whether every such tree puts the node on a later copy.
  bool is_too_early(CopyId c) const {
    return copies_[c].next.exists() && end_of(c) <= soonest_[copies_[c].node];
  }

 private:
  CopyId add_copy(int node, Time time);
  bool add_column(CopyId c, IndexRange arcs);
  /// The position in `copies_of(node)` of the latest copy not after `time`.
  int landing(int node, Time time) const {
    const std::vector<Time>& times = times_of_[node];
    TREECAST_ASSERT(!times.empty() && times.front() <= time,
                    "no arrival is before a node's first copy");
    return static_cast<int>(std::ranges::upper_bound(times, time) - times.begin()) - 1;
  }
  void update_graph() const;

  const Network& network_;
  Windows windows_;
  std::vector<Time> soonest_;
  ByCopy<Copy> copies_;
  ByColumn<Column> columns_;
  ByColumn<char> alive_;
  int living_ = 0;
  std::vector<std::vector<CopyId>> copies_of_;
  std::vector<std::vector<Time>> times_of_;

  // Changes come in bursts, so the graph is rebuilt only when it is next read.
  mutable CopyGraph graph_;
  mutable std::atomic<bool> graph_is_current_ = false;
  mutable std::mutex rebuilding_;
};

}  // namespace treecast::cover
