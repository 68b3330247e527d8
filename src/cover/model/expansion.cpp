#include "cover/model/expansion.hpp"

#include <algorithm>
#include <utility>

namespace treecast::cover {

Expansion::Expansion(const Network& network, const Windows& windows)
    : network_(network),
      windows_(windows),
      soonest_(windows.earliest),
      copies_of_(network.node_count()),
      times_of_(network.node_count()) {
  for (int node = 0; node < network.node_count(); ++node) {
    if (windows.earliest[node] > windows.latest[node]) continue;
    const CopyId c = add_copy(node, windows.earliest[node]);
    copies_of_[node] = {c};
    times_of_[node] = {windows.earliest[node]};
    const IndexRange arcs = network.out(node);
    for (int first = arcs.first, last = first; first < arcs.last; first = last) {
      ++last;
      while (network.wireless() && last < arcs.last &&
             network.arc(last).cost == network.arc(first).cost) {
        ++last;
      }
      add_column(c, {first, last});
    }
  }
}

CopyId Expansion::add_copy(int node, Time time) {
  return copies_.add({node, time, {columns().last, columns().last}});
}

/// A tree buys an option only for the sake of one of its own arcs, so one must be timely.
bool Expansion::add_column(CopyId c, IndexRange arcs) {
  for (const int a : arcs) {
    if (!is_timely(a, copies_[c].time)) continue;
    TREECAST_ASSERT(copies_[c].columns.last == columns().last, "a copy's columns are consecutive");
    copies_[c].columns.last = columns_.add({c, arcs, network_.arc(a).cost}) + 1;
    alive_.add(1);
    ++living_;
    return true;
  }
  return false;
}

void Expansion::kill(ColumnId j) {
  if (std::exchange(alive_[j], 0) == 0) return;
  --living_;
  graph_is_current_.store(false, std::memory_order_relaxed);
}

std::vector<ColumnId> Expansion::refine(std::vector<NodeTime> times) {
  std::ranges::sort(times);
  std::vector<ColumnId> parents;
  for (const auto [node, time] : times) {
    if (!is_new({node, time})) continue;
    const int place = landing(node, time);
    const CopyId split = copies_of_[node][place];
    const CopyId c = add_copy(node, time);
    copies_[c].previous = split;
    copies_[c].next = std::exchange(copies_[split].next, c);
    if (copies_[c].next.exists()) copies_[copies_[c].next].previous = c;
    copies_of_[node].insert(copies_of_[node].begin() + place + 1, c);
    times_of_[node].insert(times_of_[node].begin() + place + 1, time);
    for (const ColumnId parent : copies_[split].columns) {
      if (alive_[parent] && add_column(c, columns_[parent].arcs)) parents.push_back(parent);
    }
    graph_is_current_.store(false, std::memory_order_relaxed);
  }
  return parents;
}

void Expansion::narrow(const Windows& windows) {
  TREECAST_ASSERT(std::ranges::equal(windows.latest, windows_.latest, std::less_equal()) &&
                      std::ranges::equal(windows.earliest, soonest_, std::greater_equal()),
                  "windows only narrow, so no row lacks a column that comes back");
  windows_.latest = windows.latest;
  soonest_ = windows.earliest;
  graph_is_current_.store(false, std::memory_order_relaxed);
}

std::vector<NodeTime> Expansion::added_times() const {
  std::vector<NodeTime> times;
  for (const Copy& copy : copies_.items()) {
    if (copy.previous.exists()) times.push_back({copy.node, copy.time});
  }
  return times;
}

void Expansion::update_graph() const {
  const std::scoped_lock lock(rebuilding_);
  if (graph_is_current_.load(std::memory_order_relaxed)) return;
  graph_.rebuild(*this);
  graph_is_current_.store(true, std::memory_order_release);
}

}  // namespace treecast::cover
