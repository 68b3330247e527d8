#pragma once

#include "discs/pricing.hpp"
#include "discs/setting.hpp"

namespace treecast::discs {

/// A value this close to 0 or 1 counts as whole.
inline constexpr double kWhole = 1e-6;

struct ExactSolve {
  Pricing::Outcome priced;  ///< At the multipliers that the LP is left with.
  std::int64_t iterations = 0;
};

/// Solves a node's LP by the simplex, with all the chains and flows' rows that it needs, or until
/// its bound is over the cutoff. An estimate never comes close enough to close a node whose LP has
/// the best tree's very cost.
ExactSolve solve_exactly(const Setting& setting, NodeLp& lp, double cutoff, Random& random);

}  // namespace treecast::discs
