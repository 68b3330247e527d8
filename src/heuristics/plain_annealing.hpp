// Ruin and repair for an undirected network with no limit, in steps that search only near one node.
//
// With no arrival times to keep, a tree is just each node's parent. A step cuts a few key paths
// near a random node, which leaves some parts without the source. Each of those is joined to
// another by the cheapest path from anywhere near its top, and hung from where that path ends. This
// covers the classic moves: exchanging a key path, and removing or inserting a key node.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "graph/min_heap.hpp"
#include "graph/tree.hpp"
#include "run/parameters.hpp"
#include "util/random.hpp"

namespace treecast::heuristics {

class PlainAnnealing {
 public:
  /// None unless the network has `reverse_arcs`.
  static std::optional<PlainAnnealing> of(const Network& network, const Parameters& parameters);

  void start_from(const Tree& tree);
  /// Accepts a neighbour that is at most `tolerance` dearer.
  void step(Cost tolerance, Random& random);
  Cost best_cost() const { return best_cost_; }
  /// Goes back to the best tree since the start. Its arcs are in no order.
  Tree take_best();
  std::int64_t work() const { return work_; }

 private:
  PlainAnnealing(const Network& network, const Parameters& parameters, std::vector<int> reverse);

  bool is_terminal(int node) const {
    return node == network_->source() || network_->is_destination(node);
  }
  bool is_in_use(int node) const {
    return parent_[node] >= 0 || children_[node] > 0 || is_terminal(node);
  }
  void link(int node, int arc);
  void set_parent(int node, int arc);
  void undo_to(int changes);

  void prune_upwards(int node);
  void cut_key_path(int node);
  void ruin(int centre, Random& random);
  int top_of(int node);
  bool attach(int top, Cost limit, double noise, std::uint64_t seed);

  const Network* network_;
  const Parameters* parameters_;
  std::vector<int> reverse_;  ///< By arc; -1 for one from the source.

  std::vector<int> parent_;  ///< By node: the arc into it, or -1.
  std::vector<int> above_;   ///< By node: that arc's tail, or -1.
  std::vector<int> children_;
  Cost cost_ = 0;
  Cost best_cost_ = 0;
  std::vector<std::pair<int, int>> journal_;  ///< Nodes and their old arcs, since the best tree.
  std::int64_t work_ = 0;

  std::vector<int> tops_;  ///< Of the parts that a ruin has cut off.
  std::vector<int> queue_;
  MarkSet seen_;
  MarkSet has_top_;
  std::vector<int> top_;
  std::vector<Cost> distance_;
  std::vector<int> onward_;  ///< By node: the arc from it towards the part that is being attached.
  MinHeap<Cost> heap_;
};

}  // namespace treecast::heuristics
