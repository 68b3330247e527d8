// The columns in use at a point, as a capacitated graph whose cuts are cover rows.
//
// Waiting is free. A wireless sender feeds a chain with one vertex for each level in use, and the
// arc into it carries that level and all above; so a cut counts each column once, as the row does.

#pragma once

#include <span>
#include <vector>

#include "cover/model/expansion.hpp"
#include "graph/max_flow.hpp"

namespace treecast::cover {

class SupportGraph {
 public:
  /// Its first vertices are the copies that send, or the nodes with all their copies merged. The
  /// latter knows no times, and so gives just the rows of the problem without its limit.
  enum class Of { copies, nodes };

  SupportGraph(const Expansion& expansion, ColumnValues x, Of kind);

  const FlowGraph& graph() const { return graph_; }
  bool is_timed() const { return kind_ == Of::copies && expansion_.network().timed(); }
  /// The vertex that the message reaches whenever it reaches the node.
  int vertex_of(int node) const {
    return kind_ == Of::nodes ? node : vertex_of_[expansion_.copies_of(node).back()];
  }
  int source() const {
    return kind_ == Of::nodes ? expansion_.network().source()
                              : vertex_of_[expansion_.source_copy()];
  }
  std::vector<CopyId> copies_among(std::span<const int> vertices) const;
  /// In a graph of copies, what one of its arcs stands for; null if it only links.
  const CopyArc* origin_of(int arc) const { return origin_of_[arc]; }

 private:
  void merge_idle_copies(ColumnValues x);
  void add_copies(ColumnValues x);
  void add_nodes(ColumnValues x);
  void add(int from, int to, double capacity, const CopyArc* origin = nullptr);
  int add_level(int below, double capacity);

  const Expansion& expansion_;
  Of kind_;
  FlowGraph graph_;
  std::vector<const CopyArc*> origin_of_;
  ByCopy<int> vertex_of_;
  std::vector<CopyId> last_copy_of_;  ///< By vertex, for those that are copies.
  // Until the graph takes them.
  std::vector<FlowArc> arcs_;
  std::vector<int> node_of_;
};

}  // namespace treecast::cover
