// The debug mode: follows a known optimal tree through a solve, and throws `LostOptimum` at the
// first step that wrongly loses it.
//
// A reduction promises to keep only *some* optimum. When one loses the known tree, the reduced
// network is solved with no reductions, and an equally good tree becomes the known one.

#pragma once

#include <functional>
#include <optional>
#include <string>

#include "graph/reduced_network.hpp"
#include "graph/tree.hpp"
#include "util/budget.hpp"

namespace treecast {

class Audit {
 public:
  /// The optimal tree of a network with a destination, if it has one.
  using Solver = std::function<std::optional<Tree>(const Network&)>;

  Audit(const Network& network, Tree known, Solver solver, const Budget& budget)
      : network_(network), known_(std::move(known)), solver_(std::move(solver)), budget_(budget) {}

  /// Whether a limit stopped the solver, whose best tree so far would accuse a reduction falsely.
  bool has_given_up() const { return has_given_up_; }

  Cost cost() const { return known_.cost; }
  /// What to add to the cost of a guessed tree, so that it does not pass for the known one's equal.
  /// A multiple of `step`, if that is positive.
  Cost handicap(Cost guessed, Cost step) const;
  /// The known tree in the reduced network's arcs. `step` names what made the reduced network.
  /// Empty if it gives up.
  Tree follow(const ReducedNetwork& reduced, const std::string& step);
  [[noreturn]] void fail(const std::string& step) const;

 private:
  std::optional<Tree> embed(const ReducedNetwork& reduced) const;

  const Network& network_;
  Tree known_;
  Solver solver_;
  const Budget& budget_;
  bool has_given_up_ = false;
};

}  // namespace treecast
