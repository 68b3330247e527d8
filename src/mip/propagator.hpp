// Bound propagation over the model's own rows. In a'x <= b, give every column the bound that makes
// its term least. What is then left of b is all the room that any one column has, so an integer
// column can move only as many whole steps as fit. A tighter bound may shrink the room in other
// rows, so the changes are followed up.

#pragma once

#include <vector>

#include "mip/domain.hpp"

namespace treecast::mip {

class Propagator {
 public:
  Propagator(const lp::Model& model, const std::vector<bool>& integer, int most_passes);

  /// Follows up `changes` from position `first` on, which `domain` already has, and appends what
  /// they imply to both. Returns false if a row cannot be met.
  bool propagate(Domain& domain, std::vector<BoundChange>& changes, int first);

 private:
  bool propagate_side(Domain& domain, int row, double sign,
                      std::vector<BoundChange>& changes) const;

  const lp::Model& model_;
  const std::vector<bool>& integer_;
  int most_passes_;
  std::vector<std::vector<int>> rows_of_;
  MarkSet queued_;
};

}  // namespace treecast::mip
