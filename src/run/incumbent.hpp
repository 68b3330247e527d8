#pragma once

#include <algorithm>
#include <optional>

#include "graph/tree.hpp"

namespace treecast {

/// Whether a tree is a guess, or the solution of all that is left of the problem or of an LP.
enum class FoundBy { heuristic, exact };

/// The best tree and the best bound so far.
///
/// A method may discard whatever is no better than the best tree. So its bounds need to hold only
/// for better trees, and a bound above the cutoff proves the best tree optimal.
class Incumbent {
 public:
  /// A run that is to give an LP's value takes its bounds as they are, and does not `round_bounds`.
  Incumbent(const Network& network, bool round_bounds);

  const std::optional<Tree>& tree() const { return tree_; }
  FoundBy found_by() const { return found_by_; }
  Cost cost() const { return tree_ ? tree_->cost : kInfiniteCost; }
  /// The same, or a ceiling below it.
  Cost cost_to_beat() const { return std::min(cost(), ceiling_); }
  Cost bound() const { return bound_; }
  /// Only trees that cost at most this are still of interest.
  Cost cutoff() const;
  /// What any two trees' costs differ by a multiple of, or 0.
  Cost step() const { return step_; }
  bool is_proved() const { return tree_ && bound_ >= tree_->cost; }
  bool is_within(double gap) const { return tree_ && tree_->cost - bound_ <= gap * tree_->cost; }

  /// Takes a tree that is cheaper, or the same one at its true cost.
  void replace(Tree tree, FoundBy found_by);
  void raise_bound(Cost bound);
  void forget_step() { step_ = 0; }
  void set_ceiling(Cost cost);

 private:
  bool round_bounds_;
  Cost step_ = 0;
  std::optional<Tree> tree_;
  FoundBy found_by_ = FoundBy::heuristic;
  Cost bound_ = 0;
  Cost ceiling_ = kInfiniteCost;
};

}  // namespace treecast
