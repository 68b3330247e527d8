// The cheapest way to bring a target in time to where the message already is: a label-setting
// search backwards, over (price so far, latest time to be here).
//
// Labels are taken cheapest first. One that leaves no more time than a cheaper one at its node can
// lead to nothing better, and is dropped. The problem is NP-hard and labels may multiply, so the
// search is capped: a path that it finds is in time, but after a cap perhaps not the cheapest.

#pragma once

#include <cstdint>
#include <vector>

#include "graph/min_heap.hpp"
#include "graph/network.hpp"

namespace treecast {

class ConstrainedPath {
 public:
  /// `earliest` is a lower bound on any arrival at each node. One search scans `most_scans` arcs at
  /// most.
  ConstrainedPath(const Network& network, const std::vector<Time>& earliest,
                  std::int64_t most_scans)
      : network_(network),
        earliest_(earliest),
        most_scans_(most_scans),
        visited_(network.node_count()),
        settled_(network.node_count()),
        queued_(network.node_count()) {}

  /// Looks for a path to `target` by `deadline` that starts at a node v at `arrival[v]` and whose
  /// `price(arc)` sum to less than `limit`. No arc's price may be below `floor(its cost)`, which
  /// must rise with the cost. Gives up after `most_labels`. On success,
  /// `path` has the arcs in order.
  template <class Price, class Floor>
  bool find(int target, Time deadline, const std::vector<Time>& arrival, Cost limit,
            int most_labels, Price price, Floor floor) {
    visited_.clear();
    heap_.clear();
    labels_.clear();
    best_ = {-1, -1, 0};
    limit_ = limit;
    offer(target, 0, {-1, -1, deadline});
    const std::int64_t last_work = work_ + most_scans_;
    while (!heap_.empty() && heap_.least() < limit_ && size_of(labels_) < most_labels &&
           work_ < last_work) {
      const auto [paid, index] = heap_.pop();
      const Label label = labels_[index];
      const int node = label.arc < 0 ? target : network_.arc(label.arc).tail;
      if (label.latest <= settled_[node]) continue;
      settled_[node] = label.latest;
      for (const int a : network_.in(node)) {
        const Arc& arc = network_.arc(a);
        ++work_;
        if (paid + floor(arc.cost) >= limit_) break;
        Time latest = label.latest - arc.time;
        if (network_.is_destination(arc.tail))
          latest = std::min(latest, network_.deadline(arc.tail));
        if (latest < earliest_[arc.tail]) continue;
        const Cost total = paid + price(a);
        if (total >= limit_) continue;
        if (arrival[arc.tail] <= latest) {
          best_ = {a, index, latest};
          limit_ = total;
        } else {
          offer(arc.tail, total, {a, index, latest});
        }
      }
    }
    path_.clear();
    for (Label label = best_; label.arc >= 0; label = labels_[label.next])
      path_.push_back(label.arc);
    return !path_.empty();
  }

  const std::vector<int>& path() const { return path_; }
  /// Arcs scanned by all searches so far.
  std::int64_t work() const { return work_; }

 private:
  struct Label {
    int arc;   ///< Towards the target.
    int next;  ///< The label at that arc's head.
    Time latest;
  };

  void offer(int node, Cost paid, Label label) {
    if (visited_.insert(node)) {
      settled_[node] = kNoTime;
      queued_[node] = {kInfiniteCost, kNoTime};
    }
    auto& [cheapest, its_latest] = queued_[node];
    if (label.latest <= settled_[node] || (paid >= cheapest && label.latest <= its_latest)) return;
    if (paid <= cheapest) queued_[node] = {paid, label.latest};
    heap_.push(paid, size_of(labels_));
    labels_.push_back(label);
    work_ += 8;
  }

  const Network& network_;
  const std::vector<Time>& earliest_;
  std::int64_t most_scans_;
  MarkSet visited_;
  std::vector<Time> settled_;
  std::vector<std::pair<Cost, Time>> queued_;  ///< Each node's cheapest label so far.
  MinHeap<Cost> heap_;
  std::vector<Label> labels_;
  Label best_{};
  Cost limit_ = 0;
  std::vector<int> path_;
  std::int64_t work_ = 0;
};

}  // namespace treecast
