#include "graph/max_flow.hpp"

#include <algorithm>
#include <numeric>

namespace treecast {
namespace {

constexpr double kEmpty = 1e-11;

}  // namespace

FlowGraph::FlowGraph(std::vector<FlowArc> arcs, std::vector<int> node_of)
    : arcs_(std::move(arcs)),
      node_of_(std::move(node_of)),
      begin_(node_of_.size() + 1, 0),
      inlets_(2 * arcs_.size()),
      capacity_(inlets_.size(), 0),
      arc_of_(inlets_.size()) {
  for (const FlowArc& arc : arcs_) {
    ++begin_[arc.tail + 1];
    ++begin_[arc.head + 1];
  }
  std::partial_sum(begin_.begin(), begin_.end(), begin_.begin());
  std::vector<int> next = begin_;
  for (int a = 0; a < size_of(arcs_); ++a) {
    const FlowArc& arc = arcs_[a];
    const int along = next[arc.head]++;
    const int back = next[arc.tail]++;
    inlets_[along] = {arc.tail, back, arc.arrival};
    inlets_[back] = {arc.head, along, kNoTime};
    capacity_[along] = arc.capacity;
    arc_of_[along] = a;
    arc_of_[back] = ~a;
  }
}

void MaxFlow::attach(const FlowGraph& graph) {
  graph_ = &graph;
  latest_ = {};
  residual_ = graph.capacity_;
  changed_.clear();
  is_source_.assign(graph.vertex_count(), 0);
  labelled_.grow(graph.vertex_count());
  level_.resize(graph.vertex_count());
  cursor_.resize(graph.vertex_count());
}

void MaxFlow::add_source(int vertex) { is_source_[vertex] = 1; }

void MaxFlow::clear_flow() {
  for (const int inlet : changed_) residual_[inlet] = graph_->capacity_[inlet];
  changed_.clear();
}

void MaxFlow::change(int inlet, double amount) {
  if (residual_[inlet] == graph_->capacity_[inlet]) changed_.push_back(inlet);
  residual_[inlet] += amount;
}

/// Labels vertices with their distance to the sink as far as the nearest sources.
void MaxFlow::find_sources(int sink) {
  nearest_sources_.clear();
  labelled_.clear();
  labelled_.insert(sink);
  level_[sink] = 0;
  queue_.assign(1, sink);
  for (int k = 0; k < size_of(queue_); ++k) {
    const int vertex = queue_[k];
    if (!nearest_sources_.empty() && level_[vertex] >= level_[nearest_sources_.front()]) return;
    for (int inlet = graph_->begin_[vertex]; inlet < graph_->begin_[vertex + 1]; ++inlet) {
      const int other = graph_->inlets_[inlet].other;
      if (residual_[inlet] <= kEmpty || labelled_.contains(other) || !is_allowed(inlet, vertex)) {
        continue;
      }
      labelled_.insert(other);
      level_[other] = level_[vertex] + 1;
      cursor_[other] = graph_->begin_[other];
      (is_source_[other] ? nearest_sources_ : queue_).push_back(other);
    }
  }
}

/// A blocking flow from one source down the levels.
double MaxFlow::send(int source, double wanted) {
  double sent = 0;
  int vertex = source;
  path_.clear();
  while (wanted - sent > kEmpty) {
    if (level_[vertex] == 0) {
      double amount = wanted - sent;
      for (const int inlet : path_) amount = std::min(amount, residual_[inlet]);
      for (const int inlet : path_) {
        change(inlet, -amount);
        change(graph_->inlets_[inlet].mate, amount);
      }
      sent += amount;
      path_.clear();
      vertex = source;
    } else if (cursor_[vertex] < graph_->begin_[vertex + 1]) {
      const FlowGraph::Inlet& way = graph_->inlets_[cursor_[vertex]];
      if (labelled_.contains(way.other) && level_[way.other] == level_[vertex] - 1 &&
          residual_[way.mate] > kEmpty && is_allowed(way.mate, way.other)) {
        path_.push_back(way.mate);
        vertex = way.other;
      } else {
        ++cursor_[vertex];
      }
    } else {
      if (path_.empty()) break;
      vertex = graph_->inlets_[path_.back()].other;
      path_.pop_back();
      ++cursor_[vertex];
    }
  }
  return sent;
}

double MaxFlow::push(int sink, double wanted) {
  if (is_source_[sink]) return wanted;
  double sent = 0;
  while (wanted - sent > kEmpty) {
    find_sources(sink);
    if (nearest_sources_.empty()) return sent;
    for (const int source : nearest_sources_) sent += send(source, wanted - sent);
  }
  return wanted;
}

std::vector<int> MaxFlow::far_sink_side() const {
  std::vector<char> reached = is_source_;
  std::vector<int> stack;
  for (int vertex = 0; vertex < size_of(reached); ++vertex) {
    if (reached[vertex]) stack.push_back(vertex);
  }
  while (!stack.empty()) {
    const int vertex = stack.back();
    stack.pop_back();
    for (int inlet = graph_->begin_[vertex]; inlet < graph_->begin_[vertex + 1]; ++inlet) {
      const FlowGraph::Inlet& way = graph_->inlets_[inlet];
      if (reached[way.other] || residual_[way.mate] <= kEmpty || !is_allowed(way.mate, way.other)) {
        continue;
      }
      reached[way.other] = 1;
      stack.push_back(way.other);
    }
  }
  std::vector<int> side;
  for (int vertex = 0; vertex < size_of(reached); ++vertex) {
    if (!reached[vertex]) side.push_back(vertex);
  }
  return side;
}

bool MaxFlow::widen_cut() {
  bool widened = false;
  for (const int vertex : queue_) {
    for (int inlet = graph_->begin_[vertex]; inlet < graph_->begin_[vertex + 1]; ++inlet) {
      if (graph_->arc_of_[inlet] < 0 || labelled_.contains(graph_->inlets_[inlet].other) ||
          !is_allowed(inlet, vertex)) {
        continue;
      }
      change(inlet, 1);
      widened = true;
    }
  }
  return widened;
}

double MaxFlow::take_path(int sink, std::vector<int>& arcs) {
  // The flow on an arc is what its mate could undo.
  const auto remove_flow = [&](int from) {
    double amount = kInfiniteCost;
    for (int k = from; k < size_of(path_); ++k) {
      amount = std::min(amount, residual_[graph_->inlets_[path_[k]].mate]);
    }
    for (int k = from; k < size_of(path_); ++k) change(graph_->inlets_[path_[k]].mate, -amount);
    return amount;
  };
  path_.clear();
  labelled_.clear();
  for (int vertex = sink; !is_source_[vertex];) {
    if (!labelled_.insert(vertex)) {  // A cycle: cancel it and start again.
      remove_flow(level_[vertex]);
      path_.clear();
      labelled_.clear();
      vertex = sink;
      continue;
    }
    level_[vertex] = size_of(path_);
    int widest = -1;
    double most = kEmpty;
    for (int inlet = graph_->begin_[vertex]; inlet < graph_->begin_[vertex + 1]; ++inlet) {
      const double flow = residual_[graph_->inlets_[inlet].mate];
      if (graph_->arc_of_[inlet] < 0 || flow <= most) continue;
      widest = inlet;
      most = flow;
    }
    if (widest < 0) return 0;
    path_.push_back(widest);
    vertex = graph_->inlets_[widest].other;
  }
  arcs.clear();
  for (auto inlet = path_.rbegin(); inlet != path_.rend(); ++inlet) {
    arcs.push_back(graph_->arc_of_[*inlet]);
  }
  return path_.empty() ? 0 : remove_flow(0);
}

}  // namespace treecast
