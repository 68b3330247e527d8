#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "graph/network.hpp"
#include "graph/tree.hpp"
#include "transform/draft.hpp"
#include "treecast/problem.hpp"
#include "treecast/result.hpp"
#include "util/budget.hpp"

namespace treecast {

/// A problem in the solver's terms, and the way back. Nodes keep their numbers, and the
/// helpers of draft.hpp come after them.
class Instance {
 public:
  /// The problem must be valid, and outlive this.
  explicit Instance(const Problem& problem) : Instance(problem, Budget()) {}
  /// With `nearest`, a layout has only its `nearest_arcs`. Throws `Stopped` if the budget runs out
  /// while it builds a large network.
  Instance(const Problem& problem, const Budget& budget, std::optional<int> nearest = {});
  struct Stopped {};

  const Problem& problem() const { return problem_; }
  LimitKind kind() const { return kind_; }
  /// Has no arc into the source and no loop. Untimed if no simple path could break a limit.
  const Network& network() const { return network_; }

  Role role(int node) const { return roles_[node]; }
  /// Null for one of the user's nodes.
  const Helper* helper(int node) const {
    return node < size_of(roles_) ? nullptr : &helpers_[node - size_of(roles_)];
  }
  bool is_users(const Arc& arc) const { return std::max(arc.tail, arc.head) < size_of(roles_); }
  /// The position of the problem's link that an arc between the user's nodes is on.
  int link_of(const Arc& arc) const {
    return arc.link < first_added_link_ ? arc.link : added_links_[arc.link - first_added_link_];
  }
  /// Of such an arc, without any node's cost.
  Cost own_cost(const Arc& arc) const;

  /// The arc's resource in the problem's units: a delay, 1, or -log q of its link and its head.
  double resource(const Arc& arc) const;
  /// A time of the network in the same units.
  double resource_of(Time time) const {
    return std::ldexp(static_cast<double>(time), -time_shift_);
  }
  /// What the source has used before it sends.
  double start() const;
  /// The resource that a destination's path may use, `start` included; infinite for none.
  double deadline(int node) const;
  /// The same, with the tolerance that decides whether a path is late.
  double tolerant_deadline(int node) const;

  /// Fills in `objective`, `tree`, `powers`, `skipped` and `root`. The objective may be less than
  /// the tree's cost, if that pays for something that it has no need of.
  void describe(const Tree& tree, Result& result) const;
  /// Fills in `unserved` and `feasible_limit`.
  void explain_infeasibility(Result& result) const;
  /// The arcs of a result that has passed verification.
  std::vector<int> arcs_of(const Result& result) const;

 private:
  std::vector<Arc> link_arcs() const;
  std::vector<int> destinations() const;
  std::vector<Time> assign_times(std::vector<Arc>& arcs);
  std::vector<int> helper_arcs_of(const Result& result) const;

  const Problem& problem_;
  LimitKind kind_;
  std::vector<Role> roles_;
  std::vector<Helper> helpers_;
  std::vector<int> added_links_;
  int first_added_link_ = 0;
  int time_shift_ = 0;
  Network network_;
};

}  // namespace treecast
