#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "mip/node.hpp"
#include "mip/plugin.hpp"

namespace treecast::mip {

/// Why bounds were narrowed at a node.
enum class Narrowing { propagation, reduced_costs, probing };

/// Why a node was closed.
enum class Closing {
  inherited_bound,  ///< The best solution improved while it waited.
  bound,
  infeasible,  ///< Its LP.
  emptied,     ///< By narrowing.
  probed,      ///< Strong branching closed both cases of a branching.
  unresolved,  ///< Numerical trouble; its bound stays in the result.
};

/// Watches each decision of a search and changes none: to tell it, audit it or certify it.
class Monitor {
 public:
  virtual ~Monitor() = default;

  virtual void on_open(const Node& /*node*/, const Domain& /*domain*/) {}
  virtual void on_lp(const Node& /*node*/, const Context& /*context*/) {}
  /// These enter the LP, in this order.
  virtual void on_cuts(const Node& /*node*/, const Context& /*context*/,
                       const std::vector<CutPtr>& /*cuts*/) {}
  /// `domain` has the changes already.
  virtual void on_narrow(const Node& /*node*/, const Domain& /*domain*/,
                         const std::vector<BoundChange>& /*changes*/, Narrowing /*why*/) {}
  virtual void on_branch(const Node& /*node*/, const Branching& /*branching*/,
                         std::array<std::int64_t, 2> /*children*/) {}
  /// For `bound` and `infeasible`, the relaxation holds the proof.
  virtual void on_close(const Node& /*node*/, Closing /*why*/, Relaxation& /*relaxation*/) {}
};

}  // namespace treecast::mip
