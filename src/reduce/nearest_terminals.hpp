#pragma once

#include <span>
#include <vector>

#include "reduce/graph.hpp"

namespace treecast::reduce {

/// For each node of a plain graph, its few nearest terminals by paths through no other terminal.
/// The nearest ones divide the graph into Voronoi regions.
class NearestTerminals {
 public:
  struct Label {
    Cost distance;
    int terminal;
    int via;  ///< The path's last edge; -1 at the terminal itself.
  };

  NearestTerminals(Graph& graph, int depth, Cost Edge::*measure = &Edge::cost);

  /// What it takes for the distance along an edge.
  Cost measure(const Edge& edge) const { return edge.*measure_; }

  /// Nearest first. A terminal has only itself; a node cut off from all has none.
  std::span<const Label> of(int node) const {
    return {labels_.data() + static_cast<size_t>(node) * depth_, static_cast<size_t>(count_[node])};
  }
  /// The node's region, or -1.
  int base(int node) const { return count_[node] > 0 ? of(node).front().terminal : -1; }

 private:
  Cost Edge::*measure_;
  int depth_;
  std::vector<Label> labels_;
  std::vector<int> count_;
};

}  // namespace treecast::reduce
