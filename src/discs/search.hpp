// Branch-and-cut for large minimum power problems with no limit.
//
// There the LP is dense, its solutions are highly fractional, and one branching changes all of it,
// so a basis is of little use. This search keeps only estimates, of a far stronger LP (row.hpp).
// Only safe bounds close nodes.
//
// It takes the open nodes with the lowest bounds in batches, solves those side by side with the
// jobs that look for trees, and merges all in order. So the threads do not change the result.

#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "discs/charged_side.hpp"
#include "discs/improver.hpp"
#include "discs/node_solver.hpp"
#include "discs/teller.hpp"
#include "run/run.hpp"

namespace treecast::discs {

class Search {
 public:
  /// What the presolve has left, and found.
  struct Input {
    std::vector<std::vector<Cost>> powers;  ///< By node, in rising order.
    std::vector<ChargedSide> sides;
    /// By node, the powers of a tree that the debug mode follows, -1 for none. Empty without one.
    std::vector<Cost> known_powers;
  };

  /// The run's network must suit `Discs`, and the run must have a tree.
  Search(Run& run, const Input& input, ExactMethod solve);

  bool has_open_nodes() const { return root_ || !open_.empty(); }
  /// One round at the root, or one batch of at most `most_nodes`. The run gets its trees and bound.
  void step(std::int64_t most_nodes);

  bool is_at_root() const { return root_.has_value(); }
  std::int64_t nodes() const { return nodes_; }
  std::int64_t open_nodes() const { return size_of(open_); }
  const Tally& tally() const { return tally_; }
  int columns() const { return discs_.count(); }
  std::optional<Cost> root_bound() const { return root_bound_; }
  /// What the root gave without chains, once it has gone on to them.
  std::optional<Cost> plain_bound() const { return plain_bound_; }
  /// The cover rows that have a multiplier in the root's latest round.
  std::vector<ChargedSide> root_sides() const;

 private:
  double cutoff() const { return run_.incumbent().cutoff() / discs_.unit(); }
  std::vector<SearchNode> take_batch(std::int64_t most_nodes);
  void take_root_round();
  void solve_batch(const std::vector<SearchNode>& batch);
  void absorb(const SearchNode& node, const Verdict& verdict);
  void hint_at(const std::vector<UsedDisc>& used);
  bool holds_known_tree(const SearchNode& node) const;

  Run& run_;
  Discs discs_;
  Setting setting_;
  Improver improver_;
  Teller teller_;
  std::vector<NodeSolver> solvers_;
  std::vector<int> known_discs_;

  std::optional<SearchNode> root_;  ///< While its rounds go on.
  std::optional<NodeSolver> root_solver_;
  std::vector<ChargedSide> root_sides_;  ///< Once it is done.
  std::optional<Cost> root_bound_;
  std::optional<Cost> plain_bound_;
  std::vector<SearchNode> open_;
  double unresolved_bound_ = kInfiniteCost;
  std::int64_t nodes_ = 0;
  std::int64_t numbered_ = 1;
  Tally tally_;
};

}  // namespace treecast::discs
