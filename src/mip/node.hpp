#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

#include "mip/domain.hpp"
#include "mip/relaxation.hpp"
#include "treecast/progress.hpp"

namespace treecast::mip {

/// The restrictions on the way from the root, shared between the nodes below them.
struct Path {
  std::shared_ptr<const Path> parent;
  Restriction restriction;
};

struct Node {
  std::int64_t id = 0;
  std::int64_t parent = -1;
  int depth = 0;
  double bound = -lp::kInfinity;
  std::shared_ptr<const Path> path;  ///< Ends with the branching that made this node.
  std::shared_ptr<const WarmStart> start;

  // For the pseudocosts.
  int key = -1;
  int side = 0;
  double distance = 0;
  double parent_objective = 0;
};

/// The open nodes.
class NodeQueue {
 public:
  explicit NodeQueue(NodeOrder order) : order_(order) {}

  bool empty() const { return nodes_.empty(); }
  int size() const { return size_of(nodes_); }

  void push(Node node) {
    const double least_below = nodes_.empty() ? lp::kInfinity : least_.back();
    least_.push_back(std::min(least_below, node.bound));
    nodes_.push_back(std::move(node));
    if (order_ == NodeOrder::best_bound) std::ranges::push_heap(nodes_, is_later);
  }

  Node pop() {
    if (order_ == NodeOrder::best_bound) std::ranges::pop_heap(nodes_, is_later);
    Node node = std::move(nodes_.back());
    nodes_.pop_back();
    least_.pop_back();
    return node;
  }

  double least_bound() const {
    if (nodes_.empty()) return lp::kInfinity;
    return order_ == NodeOrder::best_bound ? nodes_.front().bound : least_.back();
  }

 private:
  static bool is_later(const Node& a, const Node& b) {
    return a.bound != b.bound ? a.bound > b.bound : a.id < b.id;
  }

  NodeOrder order_;
  std::vector<Node> nodes_;
  std::vector<double> least_;  ///< For the stack: the least bound up to each position.
};

}  // namespace treecast::mip
