// Two tests that follow paths, and hold under any limit.
//
// Time windows: a tree reaches a node no sooner than the fastest path does, and has no use for it
// later than the fastest way on to a destination allows. An arc that does not fit between the two
// is in no tree whose leaves are destinations.
//
// Path dominance: putting a path in the place of an arc that is no cheaper and no faster makes a
// tree no dearer and nobody later, so some optimal tree does without the arc.

#include <algorithm>

#include "graph/min_heap.hpp"
#include "graph/paths.hpp"
#include "reduce/tests.hpp"

namespace treecast::reduce {
namespace {

/// A node's arcs are judged cheapest first, and only those that survive may begin a path, so two
/// arcs never justify each other's removal.
class PathDominance {
 public:
  PathDominance(Graph& graph, int scans_per_node)
      : graph_(graph),
        scans_per_node_(scans_per_node),
        reached_(graph.node_count()),
        fastest_(graph.node_count()) {}

  void test_arcs_from(int start) {
    arcs_.clear();
    for (const int e : graph_.incident(start)) {
      const Edge& edge = graph_.edge(e);
      if (edge.usable[edge.leaving(start)])
        arcs_.emplace_back(edge.cost, edge.time[edge.leaving(start)], e);
    }
    if (arcs_.size() < 2) return;
    std::ranges::sort(arcs_);
    most_cost_ = std::get<0>(arcs_.back());
    most_time_ = 0;
    for (const auto& [cost, time, e] : arcs_) most_time_ = std::max(most_time_, time);
    reached_.clear();
    heap_.clear();
    scans_left_ = scans_per_node_ + 8 * size_of(arcs_);
    improves(start, 0);
    for (const auto& [cost, time, e] : arcs_) {
      settle_up_to(cost);
      const int head = graph_.edge(e).other(start);
      if (reached_.contains(head) && fastest_[head] <= time) {
        graph_.disable(e, graph_.edge(e).leaving(start));
      } else {
        heap_.push(cost, {head, time});
      }
    }
  }

 private:
  bool improves(int node, Time time) {
    if (!reached_.insert(node) && fastest_[node] <= time) return false;
    fastest_[node] = time;
    return true;
  }

  /// Afterwards `fastest_` is over paths that cost at most `limit`.
  void settle_up_to(Cost limit) {
    while (!heap_.empty() && heap_.least() <= limit) {
      const auto [cost, label] = heap_.pop();
      const auto [node, time] = label;
      if (!improves(node, time) || scans_left_ <= 0) continue;
      for (const int e : graph_.incident(node)) {
        const Edge& edge = graph_.edge(e);
        const Time onward = time + edge.time[edge.leaving(node)];
        --scans_left_;
        if (edge.usable[edge.leaving(node)] && cost + edge.cost <= most_cost_ &&
            onward <= most_time_) {
          heap_.push(cost + edge.cost, {edge.other(node), onward});
        }
      }
    }
  }

  Graph& graph_;
  int scans_per_node_;
  std::vector<std::tuple<Cost, Time, int>> arcs_;
  MinHeap<Cost, std::pair<int, Time>> heap_;
  MarkSet reached_;
  std::vector<Time> fastest_;
  Cost most_cost_ = 0;
  Time most_time_ = 0;
  int scans_left_ = 0;
};

}  // namespace

void apply_path_dominance(Graph& graph, int scans_per_node, const Budget& budget) {
  PathDominance test(graph, scans_per_node);
  for (int node = 0; node < graph.node_count(); ++node) {
    if (node % 64 == 0 && budget.exhausted()) return;
    test.test_arcs_from(node);
  }
}

void apply_time_windows(Graph& graph) {
  const Snapshot snapshot = graph.snapshot(graph.source());
  const Windows windows(snapshot.network);
  std::vector<char> kept;
  for (const Arc& arc : snapshot.network.arcs())
    kept.push_back(static_cast<char>(windows.admits(arc)));
  graph.keep_only(snapshot, kept);
}

}  // namespace treecast::reduce
