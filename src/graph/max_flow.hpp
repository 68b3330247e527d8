// Dinic's algorithm for max flows and minimum cuts. It labels the vertices with their distance in
// the residual graph, and pushes flow along shortest paths until there is none. Then no residual
// arc enters the labelled vertices, so they are the side of a cut as large as the flow, and both
// are optimal. It searches back from the sink, so that the work stays near it.
//
// Sources can be added between runs without clearing the flow: what earlier runs pushed then goes
// from sources to sources, and only shortens the later searches (Hao and Orlin's idea).

#pragma once

#include <span>
#include <vector>

#include "graph/network.hpp"

namespace treecast {

struct FlowArc {
  int tail = 0;
  int head = 0;
  double capacity = 0;
  /// A flow with deadlines may use the arc only if this is no later than its head's.
  Time arrival = kNoTime;
};

/// A capacitated graph that many flows share.
class FlowGraph {
 public:
  FlowGraph() = default;
  /// `node_of` tells, for each vertex, whose deadline applies to it.
  FlowGraph(std::vector<FlowArc> arcs, std::vector<int> node_of);

  int vertex_count() const { return size_of(node_of_); }
  const FlowArc& arc(int a) const { return arcs_[a]; }

 private:
  friend class MaxFlow;
  friend class MinCut;

  /// A way to bring flow to a vertex from `other`: along an arc, or by undoing one.
  struct Inlet {
    int other;
    int mate;  ///< The inlet of `other` that undoes this one.
    Time arrival;
  };

  std::vector<FlowArc> arcs_;
  std::vector<int> node_of_;
  std::vector<int> begin_;
  std::vector<Inlet> inlets_;
  std::vector<double> capacity_;  ///< By inlet.
  std::vector<int> arc_of_;       ///< By inlet; ~arc for one that undoes it.
};

class MaxFlow {
 public:
  /// Starts with no flow and no source.
  void attach(const FlowGraph& graph);
  void add_source(int vertex);
  /// Removes the flow and undoes `widen_cut`.
  void clear_flow();
  /// By node; empty for none.
  void set_deadlines(std::span<const Time> latest) { latest_ = latest; }

  /// Pushes up to `wanted` more to `sink`, and returns how much. If that is less, `sink_side` is
  /// the smallest sink side of a minimum cut.
  double push(int sink, double wanted);
  const std::vector<int>& sink_side() const { return queue_; }
  /// The largest sink side of a minimum cut.
  std::vector<int> far_sink_side() const;
  /// Adds 1 to each arc into `sink_side`, so that the next `push` finds a cut disjoint from it.
  /// False if there is no such arc.
  bool widen_cut();

  /// Takes one path to `sink` out of the flow: its arcs from the source on, and how much it
  /// carried. Returns 0 when none is left.
  double take_path(int sink, std::vector<int>& arcs);

 private:
  bool is_allowed(int inlet, int vertex) const {
    return latest_.empty() || graph_->inlets_[inlet].arrival <= latest_[graph_->node_of_[vertex]];
  }
  void change(int inlet, double amount);
  void find_sources(int sink);
  double send(int source, double wanted);

  const FlowGraph* graph_ = nullptr;
  std::span<const Time> latest_;
  std::vector<double> residual_;
  std::vector<int> changed_;
  std::vector<char> is_source_;
  MarkSet labelled_;
  std::vector<int> level_;
  std::vector<int> cursor_;
  std::vector<int> queue_;
  std::vector<int> path_;
  std::vector<int> nearest_sources_;
};

}  // namespace treecast
