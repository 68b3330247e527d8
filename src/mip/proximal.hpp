// An estimate of a large LP's optimum, by the proximal method of multipliers.
//
// Adding |x - x̄|² / 2t to the objective makes the dual smooth: for multipliers y, the best x is
// max(0, x̄ - t (c - A'y)). One row's multiplier then has a best value, at which the row is just
// met, and a pass takes the rows in turn (Hildreth). After each pass the centre x̄ moves to x, so
// that the added term dies away. A pass costs about as much as one simplex iteration on such an LP,
// and a few dozen absorb a round of cuts that would take the simplex a thousand.
//
// Nothing rests on its convergence. The values only guide separation and branching, and weak
// duality makes a bound of any multipliers.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "lp/safe_bound.hpp"
#include "mip/domain.hpp"
#include "mip/segment_row.hpp"

namespace treecast::mip {

struct Estimate {
  std::vector<double> values;       ///< By column.
  std::vector<double> multipliers;  ///< By row; positive at its lower bound, negative at its upper.
};

/// Its columns are from 0 to 1, or fixed at 0.
struct ProximalLp {
  struct Row {
    const SegmentRow* entries;
    Domain::Interval bounds;
  };

  std::span<const double> costs;
  std::span<const Domain::Interval> columns;
  std::vector<Row> rows;
  /// So many of the first rows each choose at most one of their columns.
  int choice_rows = 0;
};

/// run/parameters.hpp has the meanings.
struct ProximalSteps {
  int passes;
  double step;
  double held_cost;
};

struct ProximalOutcome {
  /// The Lagrangian at the estimate. It is no bound, but far nearer the optimum than the bound is.
  /// None if the passes overflowed, which leaves the estimate as it was.
  std::optional<double> objective;
  double work = 0;
  double violation = 0;  ///< The largest that the last pass came upon.
};

/// It asks `give_up` before each pass.
ProximalOutcome improve(const ProximalLp& lp, const ProximalSteps& steps, std::uint64_t seed,
                        const std::function<bool()>& give_up, Estimate& estimate);

/// The choice rows get their best multipliers for the others', which leaves no reduced cost
/// negative.
lp::SafeBound safe_bound(const ProximalLp& lp, const Estimate& estimate);

}  // namespace treecast::mip
