#include "cover/separate/support_graph.hpp"

#include <utility>

namespace treecast::cover {
namespace {

constexpr double kSupport = 1e-9;
constexpr double kUnbounded = 1e9;

}  // namespace

SupportGraph::SupportGraph(const Expansion& expansion, ColumnValues x, Of kind)
    : expansion_(expansion), kind_(kind) {
  if (kind == Of::copies) {
    add_copies(x);
  } else {
    add_nodes(x);
  }
  graph_ = FlowGraph(std::move(arcs_), std::move(node_of_));
}

void SupportGraph::add(int from, int to, double capacity, const CopyArc* origin) {
  arcs_.push_back({from, to, capacity, origin != nullptr ? origin->arrival : kNoTime});
  origin_of_.push_back(origin);
}

int SupportGraph::add_level(int below, double capacity) {
  const int node = node_of_[below];
  node_of_.push_back(node);
  add(below, size_of(node_of_) - 1, capacity);
  return size_of(node_of_) - 1;
}

/// A copy that sends nothing can only wait, so it shares the next one's vertex.
void SupportGraph::merge_idle_copies(ColumnValues x) {
  vertex_of_ = ByCopy<int>(expansion_.copy_count(), -1);
  for (const CopyId c : expansion_.copies()) {
    const Copy& copy = expansion_.copy(c);
    bool is_idle = copy.next.exists();
    for (const ColumnId j : copy.columns) is_idle = is_idle && x[j] <= kSupport;
    if (is_idle) continue;
    vertex_of_[c] = size_of(last_copy_of_);
    last_copy_of_.push_back(c);
    node_of_.push_back(copy.node);
  }
  for (const CopyId last : last_copy_of_) {
    for (CopyId c = expansion_.copy(last).previous; c.exists() && vertex_of_[c] < 0;
         c = expansion_.copy(c).previous)
      vertex_of_[c] = vertex_of_[last];
  }
}

void SupportGraph::add_copies(ColumnValues x) {
  const CopyGraph& graph = expansion_.graph();
  merge_idle_copies(x);
  for (const CopyId c : last_copy_of_) {
    const Copy& copy = expansion_.copy(c);
    int vertex = vertex_of_[c];
    if (copy.next.exists()) add(vertex, vertex_of_[copy.next], kUnbounded);
    const std::span<const CopyArc> leaving = graph.from(c);
    if (!expansion_.network().wireless()) {
      for (const CopyArc& arc : leaving) {
        if (x[arc.column] > kSupport) add(vertex, vertex_of_[arc.to], x[arc.column], &arc);
      }
      continue;
    }
    double remaining = 0;
    for (const ColumnId j : copy.columns) remaining += x[j] > kSupport ? x[j] : 0;
    auto arc = leaving.begin();
    for (const ColumnId j : copy.columns) {
      if (x[j] <= kSupport) continue;
      vertex = add_level(vertex, remaining);
      remaining -= x[j];
      for (; arc != leaving.end() && arc->column <= j; ++arc)
        add(vertex, vertex_of_[arc->to], kUnbounded, &*arc);
    }
  }
}

void SupportGraph::add_nodes(ColumnValues x) {
  const Network& network = expansion_.network();
  node_of_ = indices(network.node_count());
  // A level's value goes with its last arc.
  std::vector<double> use(network.arc_count(), 0);
  for (const ColumnId j : x.ids()) {
    if (x[j] > kSupport) use[expansion_.column(j).arcs.last - 1] += x[j];
  }
  for (int node = 0; node < network.node_count(); ++node) {
    double remaining = 0;
    for (const int a : network.out(node)) remaining += use[a];
    int vertex = node;
    int unopened = network.out(node).first;
    for (const int a : network.out(node)) {
      if (use[a] == 0) continue;
      if (!network.wireless()) {
        add(node, network.arc(a).head, use[a]);
        continue;
      }
      vertex = add_level(vertex, remaining);
      remaining -= use[a];
      for (; unopened <= a; ++unopened) add(vertex, network.arc(unopened).head, kUnbounded);
    }
  }
}

std::vector<CopyId> SupportGraph::copies_among(std::span<const int> vertices) const {
  std::vector<CopyId> copies;
  for (const int vertex : vertices) {
    if (vertex < size_of(last_copy_of_)) {
      for (CopyId c = last_copy_of_[vertex]; c.exists() && vertex_of_[c] == vertex;
           c = expansion_.copy(c).previous)
        copies.push_back(c);
    }
    if (kind_ == Of::nodes && vertex < expansion_.network().node_count())
      copies.insert(copies.end(), expansion_.copies_of(vertex).begin(),
                    expansion_.copies_of(vertex).end());
  }
  return copies;
}

}  // namespace treecast::cover
