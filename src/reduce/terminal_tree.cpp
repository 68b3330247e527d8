#include "reduce/terminal_tree.hpp"

#include <algorithm>

namespace treecast::reduce {
namespace {

/// Disjoint sets, each a row that begins with its representative.
class Rows {
 public:
  explicit Rows(int size)
      : first_(indices(size)), last_(first_), next_(size, -1), gap_(size, kInfiniteCost) {}

  int first_of(int item) {
    while (first_[item] != item) item = first_[item] = first_[first_[item]];
    return item;
  }
  int next(int item) const { return next_[item]; }
  Cost gap_after(int item) const { return gap_[item]; }

  /// False if the two are in one row already.
  bool join(int a, int b, Cost gap) {
    a = first_of(a);
    b = first_of(b);
    if (a == b) return false;
    first_[b] = a;
    next_[last_[a]] = b;
    gap_[last_[a]] = gap;
    last_[a] = last_[b];
    return true;
  }

 private:
  std::vector<int> first_;
  std::vector<int> last_;
  std::vector<int> next_;
  std::vector<Cost> gap_;
};

}  // namespace

TerminalTree::TerminalTree(const Graph& graph, const NearestTerminals& nearest)
    : place_(graph.node_count()) {
  std::vector<std::pair<Cost, int>> paths;
  for (int e = 0; e < graph.edge_count(); ++e) {
    const Edge& edge = graph.edge(e);
    if (!edge.alive() || nearest.base(edge.end[0]) == nearest.base(edge.end[1])) continue;
    paths.emplace_back(nearest.of(edge.end[0])[0].distance + nearest.measure(edge) +
                           nearest.of(edge.end[1])[0].distance,
                       e);
  }
  std::ranges::sort(paths);
  Rows rows(graph.node_count());
  for (const auto& [length, e] : paths) {
    const auto [a, b] = graph.edge(e).end;
    if (rows.join(nearest.base(a), nearest.base(b), length)) bridges_.push_back(e);
  }

  std::vector<Cost> gaps;
  for (int first = 0; first < graph.node_count(); ++first) {
    if (!graph.is_terminal(first) || rows.first_of(first) != first) continue;
    for (int terminal = first; terminal >= 0; terminal = rows.next(terminal)) {
      place_[terminal] = size_of(gaps);
      gaps.push_back(rows.gap_after(terminal));
    }
  }
  for (int width = 1; width < size_of(gaps); width *= 2) {
    widest_gaps_.push_back(gaps);
    for (int k = 0; k + width < size_of(gaps); ++k) gaps[k] = std::max(gaps[k], gaps[k + width]);
  }
}

}  // namespace treecast::reduce
