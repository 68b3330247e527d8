#include "graph/min_cut.hpp"

#include <algorithm>
#include <utility>

namespace treecast {
namespace {

constexpr std::int32_t kUnit = 1 << 28;

/// It keeps the order of times, but for making some equal. That only lets more arcs into the cut.
float rounded(Time time) { return static_cast<float>(time); }

}  // namespace

void MinCut::attach(const FlowGraph& graph, int source) {
  graph_ = &graph;
  source_ = source;
  unreached_ = graph.vertex_count();
  empty_.clear();
  // An arc of two units is in no cut of interest.
  const auto amount_of = [&](int inlet) {
    return static_cast<Amount>(std::min(graph.capacity_[inlet], 2.0) * kUnit);
  };
  for (int inlet = 0; inlet < size_of(graph.inlets_); ++inlet) {
    const FlowGraph::Inlet& way = graph.inlets_[inlet];
    empty_.push_back(
        {way.other, way.mate, amount_of(inlet), amount_of(inlet) + amount_of(way.mate)});
  }
  gates_.clear();
  for (const int a : graph.arc_of_) {
    const FlowArc& arc = graph.arc(a < 0 ? ~a : a);
    gates_.push_back({graph.node_of_[arc.head], rounded(arc.arrival)});
  }
  inlets_ = empty_;
  next_active_.resize(unreached_);
  queue_.resize(unreached_ + 1);
}

void MinCut::activate(int vertex) {
  next_active_[vertex] = std::exchange(first_active_[label_[vertex]], vertex);
  highest_ = std::max(highest_, label_[vertex]);
}

void MinCut::label_all() {
  label_.assign(unreached_, unreached_);
  first_active_.assign(unreached_, -1);
  cursor_ = graph_->begin_;
  highest_ = scans_ = 0;
  int* const label = label_.data();
  int* const queue = queue_.data();
  const int unreached = unreached_;
  label[queue[0] = source_] = 0;
  for (int k = 0, count = 1; k < count; ++k) {
    const int vertex = queue[k];
    if (deficit_[vertex] > 0 && vertex != source_) activate(vertex);
    const int next = label[vertex] + 1;
    const Inlet* const end = inlets_.data() + cursor_[vertex + 1];
    for (const Inlet* way = inlets_.data() + cursor_[vertex]; way != end; ++way) {
      // Without a branch, as neither test can be predicted.
      const int old = label[way->other];
      const int is_new =
          static_cast<int>(way->room < way->total) & static_cast<int>(old == unreached);
      label[way->other] = old + (-is_new & (next - old));
      queue[count] = way->other;
      count += is_new;
    }
  }
}

void MinCut::discharge(int vertex) {
  const int begin = graph_->begin_[vertex];
  const int end = graph_->begin_[vertex + 1];
  while (true) {
    const int nearer = label_[vertex] - 1;
    for (int inlet = cursor_[vertex]; inlet < end; ++inlet) {
      Inlet& way = inlets_[inlet];
      if ((static_cast<int>(way.room > 0) & static_cast<int>(label_[way.other] == nearer)) == 0)
        continue;
      const Amount amount = std::min(way.room, deficit_[vertex]);
      way.room -= amount;
      inlets_[way.mate].room += amount;
      if (deficit_[way.other] == 0 && way.other != source_) activate(way.other);
      deficit_[way.other] += amount;
      deficit_[vertex] -= amount;
      cursor_[vertex] = inlet;
      if (deficit_[vertex] == 0) return;
    }
    int least = unreached_;
    for (int inlet = begin; inlet < end; ++inlet) {
      const Inlet& way = inlets_[inlet];
      least = std::min(least, label_[way.other] | (way.room > 0 ? 0 : kUnit));
    }
    label_[vertex] = std::min(least + 1, unreached_);
    cursor_[vertex] = begin;
    scans_ += end - begin + 4;
    if (label_[vertex] == unreached_) return;
  }
}

void MinCut::open_inlets(std::span<const Time> latest) {
  latest_.resize(latest.size());
  std::ranges::transform(latest, latest_.begin(), rounded);
  for (int inlet = 0; inlet < size_of(inlets_); ++inlet) {
    const auto [node, arrival] = gates_[inlet];
    const Amount mask = -static_cast<Amount>(latest.empty() || arrival <= latest_[node]);
    inlets_[inlet].room = empty_[inlet].room & mask;
    inlets_[inlet].total = empty_[inlet].total & mask;
  }
}

double MinCut::find(int sink, std::span<const Time> latest) {
  open_inlets(latest);
  deficit_.assign(unreached_, 0);
  deficit_[sink] = kUnit;
  label_all();
  while (highest_ > 0) {
    const int vertex = first_active_[highest_];
    if (vertex < 0) {
      --highest_;
      continue;
    }
    first_active_[highest_] = next_active_[vertex];
    discharge(vertex);
    // Labels that rise one step at a time fall behind the distances.
    if (scans_ > relabel_share_ * size_of(inlets_)) label_all();
  }
  if (deficit_[source_] < kUnit) label_all();
  return static_cast<double>(deficit_[source_]) / kUnit;
}

std::vector<int> MinCut::sink_side() const {
  std::vector<char> is_on_side(unreached_, 0);
  std::vector<int> side;
  for (int vertex = 0; vertex < unreached_; ++vertex) {
    if (deficit_[vertex] == 0 || vertex == source_) continue;
    is_on_side[vertex] = 1;
    side.push_back(vertex);
  }
  for (int k = 0; k < size_of(side); ++k) {
    for (int inlet = graph_->begin_[side[k]]; inlet < graph_->begin_[side[k] + 1]; ++inlet) {
      const Inlet& way = inlets_[inlet];
      if (way.room > 0 && std::exchange(is_on_side[way.other], 1) == 0) side.push_back(way.other);
    }
  }
  return side;
}

std::vector<int> MinCut::far_sink_side() const {
  std::vector<int> side;
  for (int vertex = 0; vertex < unreached_; ++vertex) {
    if (label_[vertex] == unreached_) side.push_back(vertex);
  }
  return side;
}

}  // namespace treecast
