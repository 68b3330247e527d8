// Tests that look at one node's edges.
//
// A Steiner node is only ever passed through: it goes if nothing enters or leaves it, and with two
// edges it is bypassed. The bypass may run parallel to an edge, and both stay unless one is no
// worse in cost and time. A destination with one way in is merged into that arc's tail, which
// inherits its deadline less the arc's time. So is the head of the source's only way out.

#include <deque>

#include "reduce/tests.hpp"

namespace treecast::reduce {
namespace {

class DegreeTests {
 public:
  explicit DegreeTests(Graph& graph)
      : graph_(graph),
        queued_(graph.node_count(), 0),
        seen_(graph.node_count()),
        edge_to_(graph.node_count()) {}

  void run() {
    for (int node = 0; node < graph_.node_count(); ++node) enqueue(node);
    while (!queue_.empty() && graph_.destination_count() > 0) {
      const int node = queue_.front();
      queue_.pop_front();
      queued_[node] = 0;
      drop_parallels(node);
      if (!graph_.is_plain()) drop_dead_ends(node);
      if (graph_.is_terminal(node)) {
        test_terminal(node);
      } else {
        test_steiner_node(node);
      }
    }
  }

 private:
  static constexpr int kNone = -1;
  static constexpr int kSeveral = -2;

  void enqueue(int node) {
    if (std::exchange(queued_[node], 1) == 0) queue_.push_back(node);
  }
  void touch(int e) {
    for (const int node : graph_.edge(e).end) enqueue(node);
  }
  void disable(int e, int direction) {
    if (!graph_.edge(e).usable[direction]) return;
    touch(e);
    graph_.disable(e, direction);
  }

  void drop_parallels(int node) {
    seen_.clear();
    const auto beats = [&](const Edge& a, const Edge& b) {
      return a.cost <= b.cost && a.time[a.leaving(node)] <= b.time[b.leaving(node)];
    };
    for (const int e : graph_.incident(node)) {
      const Edge& edge = graph_.edge(e);
      if (!edge.usable[edge.leaving(node)]) continue;
      int& parallel = edge_to_[edge.other(node)];
      if (seen_.insert(edge.other(node))) {
        parallel = e;
      } else if (beats(graph_.edge(parallel), edge)) {
        disable(e, edge.leaving(node));
      } else if (beats(edge, graph_.edge(parallel))) {
        disable(parallel, graph_.edge(parallel).leaving(node));
        parallel = e;
      }
    }
  }

  /// The one neighbour that arcs come from (or go to), or `kNone` or `kSeveral`.
  int only_neighbour(int node, bool entering) {
    int only = kNone;
    for (const int e : graph_.incident(node)) {
      const Edge& edge = graph_.edge(e);
      if (!edge.usable[entering ? edge.entering(node) : edge.leaving(node)]) continue;
      if (only != kNone && only != edge.other(node)) return kSeveral;
      only = edge.other(node);
    }
    return only;
  }

  /// A path never turns back, and never ends at a Steiner node.
  void drop_dead_ends(int node) {
    const int from = node == graph_.source() ? kSeveral : only_neighbour(node, true);
    const int to = graph_.is_terminal(node) ? kSeveral : only_neighbour(node, false);
    for (const int e : graph_.incident(node)) {
      const Edge& edge = graph_.edge(e);
      if (from == kNone || from == edge.other(node)) disable(e, edge.leaving(node));
      if (to == kNone || to == edge.other(node) || node == graph_.source()) {
        disable(e, edge.entering(node));
      }
    }
  }

  void test_steiner_node(int node) {
    const std::vector<int>& edges = graph_.incident(node);
    if (edges.empty() || edges.size() > 2) return;
    const int first = edges.front();
    const int second = edges.back();
    for (const int e : {first, second}) enqueue(graph_.edge(e).other(node));
    if (graph_.edge(first).other(node) != graph_.edge(second).other(node)) {
      graph_.bypass(node, first, second);
    } else {
      graph_.remove(first);
      graph_.remove(second);
    }
  }

  void test_terminal(int node) {
    int only = kNone;
    int direction = 0;
    for (const int e : graph_.incident(node)) {
      const Edge& edge = graph_.edge(e);
      const int way = node == graph_.source() ? edge.leaving(node) : edge.entering(node);
      if (!edge.usable[way]) continue;
      if (only != kNone) return;
      only = e;
      direction = way;
    }
    if (only == kNone) return;
    touch(only);
    if (graph_.is_plain()) {
      graph_.contract(only);
      return;
    }
    for (const int e : graph_.incident(graph_.edge(only).end[1 - direction])) touch(e);
    graph_.absorb(only, direction);
  }

  Graph& graph_;
  std::deque<int> queue_;
  std::vector<char> queued_;
  MarkSet seen_;
  std::vector<int> edge_to_;
};

}  // namespace

void apply_degree_tests(Graph& graph) { DegreeTests(graph).run(); }

}  // namespace treecast::reduce
