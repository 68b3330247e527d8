#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "mip/node.hpp"
#include "treecast/progress.hpp"

namespace treecast::mip {

/// The nodes that are not closed: which comes next, and what bound they give together.
///
/// Each is in one of three places. One may be *active*. One may be the *dive*, a child that goes
/// next since its parent's basis is still in the LP. The rest *wait*, on a stack or in a heap.
class SearchTree {
 public:
  SearchTree(NodeOrder order, double dive_share) : order_(order), dive_share_(dive_share) {}

  bool has_next() const { return dive_ || !waiting_.empty(); }
  bool is_diving() const { return dive_.has_value(); }
  bool has_active() const { return active_.has_value(); }
  int waiting_count() const { return size_of(waiting_); }
  /// The least of any node that is not closed, or was given up; infinite if there is none.
  double bound() const;

  void add_root(double bound) { dive_ = Node{.bound = bound}; }
  /// It stays active until `finish_active`.
  Node& activate_next();
  Node& active() { return *active_; }
  void finish_active() { active_.reset(); }
  /// Keeps for good the bound of nodes that can be neither closed nor branched on.
  void give_up(double bound);

  /// The numbers for two siblings, which are above their parent's.
  std::array<std::int64_t, 2> take_ids();
  /// The `preferred` becomes the dive, unless other nodes have much better bounds.
  void add_children(Node preferred, Node other, double cutoff);

  // For lanes, which pass nodes between their trees.

  void push(Node node);
  Node pop();
  /// Makes all nodes of `other`, which may be this tree, wait here, in the order that they had.
  void take_all_of(SearchTree& other);
  /// Interleaves the numbers of `count` lanes, so that no two give the same.
  void number_as_lane(const SearchTree& main, int lane, int count);

 private:
  double waiting_bound() const;

  NodeOrder order_;
  double dive_share_;
  std::optional<Node> active_;
  std::optional<Node> dive_;
  std::vector<Node> waiting_;
  std::vector<double> least_;  ///< For the stack: the least bound up to each position.
  double given_up_bound_ = lp::kInfinity;
  std::int64_t next_id_ = 1;
  int id_stride_ = 2;
};

}  // namespace treecast::mip
