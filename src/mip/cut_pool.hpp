// Which generated rows the LP holds. Every row is valid in the whole tree, and leaving one out only
// weakens the bound, so this is a matter of speed alone. The LP gets the rows that cut off the
// most, and loses those that stay slack. A pool keeps the rest, since testing a stored row is
// cheaper than finding it again.

#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "mip/cut.hpp"
#include "mip/domain.hpp"

namespace treecast::mip {

/// Rows that left the LP, kept for as long as they are violated again from time to time.
class CutPool {
 public:
  void add(const CutPtr& cut);
  /// For a cut that enters the LP, whether or not the pool has it.
  void withdraw(const Cut& cut);

  /// Moves the cuts that x violates to `found`, and forgets the stalest of the rest while the pool
  /// has more than `most_nonzeros`, where a segment counts as one.
  void take_violated(const SummedPoint& x, const ColumnSplits& splits, std::int64_t most_nonzeros,
                     std::vector<CutPtr>& found);

 private:
  std::vector<CutPtr> stored_;
  std::unordered_map<const Cut*, bool> is_withdrawn_;  ///< Has a key for each of `stored_`.
};

/// Orders `cuts` by the distance they cut off, drops repeats and those that x satisfies, and moves
/// all but the first `most` to the pool. A column counts in a row's length by its `weight`.
void select_cuts(std::vector<CutPtr>& cuts, const SummedPoint& x, const SummedPoint& weight,
                 int most, CutPool& pool);

/// Drops the cuts that `held` has already.
void drop_repeats(std::vector<CutPtr>& cuts, const std::vector<CutPtr>& held);

/// Keeps at most `most` cuts: those with the most violation for their columns' `weight`, but
/// none that has over `most_overlap` of its columns in common with those before it.
void keep_dissimilar(std::vector<Cut>& cuts, const std::vector<double>& x,
                     const std::vector<double>& weight, int most, double most_overlap);

}  // namespace treecast::mip
