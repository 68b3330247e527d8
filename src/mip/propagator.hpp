#pragma once

#include <vector>

#include "mip/domain.hpp"

namespace treecast::mip {

/// Bound propagation over the model's own rows: an integer column can take up no more than the
/// room that the least (or greatest) activity of the others leaves in a row.
class Propagator {
 public:
  Propagator(const lp::Model& model, const std::vector<bool>& integer);

  /// Follows up `changes` from position `first` on, which `domain` already has, and appends what
  /// they imply to both. Returns false if a row cannot be met.
  bool propagate(Domain& domain, std::vector<BoundChange>& changes, int first);

 private:
  bool propagate_side(Domain& domain, int row, double sign,
                      std::vector<BoundChange>& changes) const;

  const lp::Model& model_;
  const std::vector<bool>& integer_;
  std::vector<std::vector<int>> rows_of_;
  MarkSet queued_;
};

}  // namespace treecast::mip
