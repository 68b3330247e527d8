// Two searches for the sides whose cover rows a point violates.

#pragma once

#include <vector>

#include "discs/setting.hpp"
#include "discs/support.hpp"

namespace treecast::discs {

/// An estimate's values up to this count as none.
inline constexpr double kNoise = 5e-4;

struct GrownSides {
  std::vector<std::pair<RowPtr, double>> violated;  ///< With their activities, the lowest first.
  std::vector<RowPtr> nearly_tight;                 ///< Worth having only as members of pair cuts.
};

/// A guess at the sides that get less than `enough`, but for the LP's own. Each starts with a
/// destination.
GrownSides grow_sides(const Setting& setting, const NodeLp& lp, double enough, int threads,
                      Random& random);

/// By a max flow to each destination. Unless the budget runs out, it finds a side that gets less
/// than `enough` from all the discs that enter it, whatever their chains, if there is one.
std::vector<RowPtr> sides_by_flows(const Setting& setting, const NodeLp& lp, const Support& support,
                                   double enough, Random& random);

}  // namespace treecast::discs
