#include "cover/model/expansion.hpp"

#include <algorithm>
#include <numeric>

namespace treecast::cover {

Expansion::Expansion(const Network& network, const Windows& windows)
    : network_(network),
      windows_(windows),
      soonest_(windows.earliest),
      copies_of_(network.node_count()),
      times_of_(network.node_count()) {
  for (int node = 0; node < network.node_count(); ++node) {
    if (windows.earliest[node] > windows.latest[node]) continue;
    const int c = copy_count();
    copies_of_[node] = {c};
    times_of_[node] = {windows.earliest[node]};
    copies_.push_back({node, windows.earliest[node], {column_count(), column_count()}});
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
  update_hops();
}

/// A tree buys an option only for the sake of one of its own arcs, so one must be timely.
bool Expansion::add_column(int c, IndexRange arcs) {
  for (const int a : arcs) {
    if (!is_timely(a, copies_[c].time)) continue;
    columns_.push_back({c, arcs, network_.arc(a).cost});
    alive_.push_back(1);
    ++living_;
    ++copies_[c].columns.last;
    return true;
  }
  return false;
}

void Expansion::kill(int j) {
  if (std::exchange(alive_[j], 0) == 0) return;
  --living_;
  hops_are_current_ = false;
}

int Expansion::landing(int node, Time time) const {
  const std::vector<Time>& times = times_of_[node];
  return static_cast<int>(std::ranges::upper_bound(times, time) - times.begin()) - 1;
}

std::vector<int> Expansion::refine(std::vector<NodeTime> times) {
  std::ranges::sort(times);
  std::vector<int> parents;
  for (const auto [node, time] : times) {
    if (time <= windows_.earliest[node] || time > windows_.latest[node]) continue;
    const int place = landing(node, time);
    if (times_of_[node][place] == time) continue;
    const int split = copies_of_[node][place];
    const int c = copy_count();
    copies_.push_back({node, time, {column_count(), column_count()}, split, copies_[split].next});
    if (copies_[c].next >= 0) copies_[copies_[c].next].previous = c;
    copies_[split].next = c;
    copies_of_[node].insert(copies_of_[node].begin() + place + 1, c);
    times_of_[node].insert(times_of_[node].begin() + place + 1, time);
    for (const int parent : copies_[split].columns) {
      if (alive_[parent] && add_column(c, columns_[parent].arcs)) parents.push_back(parent);
    }
    hops_are_current_ = false;
  }
  return parents;
}

void Expansion::narrow(const Windows& windows) {
  windows_.latest = windows.latest;
  soonest_ = windows.earliest;
  hops_are_current_ = false;
}

std::vector<NodeTime> Expansion::added_times() const {
  std::vector<NodeTime> times;
  for (const Copy& copy : copies_) {
    if (copy.previous >= 0) times.push_back({copy.node, copy.time});
  }
  return times;
}

void Expansion::update_hops() {
  if (std::exchange(hops_are_current_, true)) return;
  out_hops_.clear();
  out_begin_.assign(1, 0);
  in_begin_.assign(copy_count() + 1, 0);
  for (int c = 0; c < copy_count(); ++c) {
    const Copy& copy = copies_[c];
    int unopened = network_.out(copy.node).first;
    for (const int j : copy.columns) {
      if (!alive_[j]) continue;
      for (int a = std::max(unopened, opened_by(j).first); a < columns_[j].arcs.last; ++a) {
        if (!is_timely(a, copy.time)) continue;
        const Arc& arc = network_.arc(a);
        const int to = copies_of_[arc.head][landing(arc.head, copy.time + arc.time)];
        out_hops_.push_back({c, to, j, a, copy.time + arc.time});
        ++in_begin_[to + 1];
      }
      unopened = columns_[j].arcs.last;
    }
    out_begin_.push_back(hop_count());
  }
  std::partial_sum(in_begin_.begin(), in_begin_.end(), in_begin_.begin());
  std::vector<int> next = in_begin_;
  in_hops_.resize(out_hops_.size());
  for (const CopyArc& hop : out_hops_) in_hops_[next[hop.to]++] = hop;
}

}  // namespace treecast::cover
