#pragma once

#include <cstdint>
#include <vector>

#include "mip/cut.hpp"
#include "mip/domain.hpp"

namespace treecast::mip {

/// Rows that left the LP, kept for as long as they are violated again from time to time.
class CutPool {
 public:
  void add(const CutPtr& cut);
  /// Moves the cuts that x violates to `found`, and forgets the stalest of the rest while the pool
  /// has more than `most_nonzeros`.
  void take_violated(const std::vector<double>& x, const Lineage& lineage,
                     std::int64_t most_nonzeros, std::vector<CutPtr>& found);

 private:
  std::vector<CutPtr> cuts_;
};

/// Orders `cuts` by the distance they cut off, drops repeats and those that x satisfies, and moves
/// all but the first `most` to the pool.
void select_cuts(std::vector<CutPtr>& cuts, const std::vector<double>& x, int most, CutPool& pool);

}  // namespace treecast::mip
