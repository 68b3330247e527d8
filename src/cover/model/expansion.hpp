#pragma once

#include <span>
#include <vector>

#include "graph/network.hpp"
#include "graph/paths.hpp"

namespace treecast::cover {

/// A node at a time. A tree puts each node on its latest copy not after its true arrival; every
/// validity argument in this directory uses that one mapping.
struct Copy {
  int node = 0;
  Time time = 0;
  IndexRange columns{};  ///< Cheapest first.
  int previous = -1;     ///< The node's next earlier copy.
  int next = -1;
};

/// An option bought at a copy: a wired arc, or a power level, which opens the lower ones' arcs too.
struct Column {
  int copy = 0;
  IndexRange arcs{};  ///< Its own: the one arc, or the arcs of exactly this level.
  Cost cost = 0;
};

/// An arc taken from a copy. It lands on its head's latest copy not after `arrival`.
struct CopyArc {
  int from = 0;
  int to = 0;
  int column = 0;  ///< The cheapest living column that opens it.
  int arc = 0;
  Time arrival = 0;
};

struct NodeTime {
  int node = 0;
  Time time = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the generated comparison.
  auto operator<=>(const NodeTime&) const = default;
};

/// The network with time copies of its nodes. Rounding arrivals down makes it a relaxation, which
/// more copies tighten. With no limit it is the network itself.
class Expansion {
 public:
  /// One copy for each useful node, at its earliest arrival.
  Expansion(const Network& network, const Windows& windows);

  const Network& network() const { return network_; }
  const Windows& windows() const { return windows_; }
  int copy_count() const { return size_of(copies_); }
  int column_count() const { return size_of(columns_); }
  int living_columns() const { return living_; }
  const Copy& copy(int c) const { return copies_[c]; }
  const Column& column(int j) const { return columns_[j]; }
  int node_of_column(int j) const { return copies_[columns_[j].copy].node; }
  /// Earliest first; none for a useless node.
  const std::vector<int>& copies_of(int node) const { return copies_of_[node]; }
  /// The node's latest copy not after `time`, which must not be before its first.
  int landing_copy(int node, Time time) const { return copies_of_[node][landing(node, time)]; }
  int source_copy() const { return copies_of_[network_.source()].front(); }

  bool is_alive(int j) const { return alive_[j] != 0; }
  void kill(int j);

  /// Adds the copies that are new and within their windows. Each new column is split from one of
  /// the copy before, and only from a living one; returns those parents, in the new columns' order.
  std::vector<int> refine(std::vector<NodeTime> times);
  /// All copies but each node's first.
  std::vector<NodeTime> added_times() const;
  /// Whether it is, and stays, the network itself. A stage that lost its slow arcs has no limit,
  /// yet may have kept some copies.
  bool is_timeless() const { return !network_.timed() && added_times().empty(); }

  /// Takes the windows of a network that has just the living arcs. The first copies stay where they
  /// are.
  void narrow(const Windows& windows);
  /// No tree of living columns reaches the node sooner.
  Time soonest(int node) const { return soonest_[node]; }
  /// Whether every such tree puts the node on a later copy.
  bool is_too_early(int c) const {
    return copies_[c].next >= 0 && copies_[copies_[c].next].time <= soonest_[copies_[c].node];
  }

  /// Brings the hops up to date after `kill` and `refine`.
  void update_hops();
  int hop_count() const { return size_of(out_hops_); }
  /// In the order of their columns.
  std::span<const CopyArc> arcs_from(int c) const {
    return {out_hops_.data() + out_begin_[c], out_hops_.data() + out_begin_[c + 1]};
  }
  std::span<const CopyArc> arcs_into(int c) const {
    return {in_hops_.data() + in_begin_[c], in_hops_.data() + in_begin_[c + 1]};
  }
  /// The columns that open the hop, some perhaps dead.
  IndexRange openers(const CopyArc& hop) const {
    return {hop.column, network_.wireless() ? copies_[hop.from].columns.last : hop.column + 1};
  }
  /// The arcs that the column opens, timely or not.
  IndexRange opened_by(int j) const {
    const IndexRange& own = columns_[j].arcs;
    return {network_.wireless() ? network_.out(node_of_column(j)).first : own.first, own.last};
  }

 private:
  bool is_timely(int a, Time departure) const {
    return departure + network_.arc(a).time <= windows_.latest[network_.arc(a).head];
  }
  bool add_column(int c, IndexRange arcs);
  /// The position in `copies_of(node)` of the latest copy not after `time`.
  int landing(int node, Time time) const;

  const Network& network_;
  Windows windows_;
  std::vector<Time> soonest_;
  std::vector<Copy> copies_;
  std::vector<Column> columns_;
  std::vector<char> alive_;
  int living_ = 0;
  std::vector<std::vector<int>> copies_of_;
  std::vector<std::vector<Time>> times_of_;

  bool hops_are_current_ = false;
  std::vector<CopyArc> out_hops_;
  std::vector<CopyArc> in_hops_;
  std::vector<int> out_begin_;
  std::vector<int> in_begin_;
};

}  // namespace treecast::cover
