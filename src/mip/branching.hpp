#pragma once

#include <array>
#include <vector>

#include "mip/domain.hpp"

namespace treecast::mip {

/// What a branching asks, in the model's own terms. Branchings that ask the same share their
/// pseudocosts. Both numbers index tables, so they start at 0.
struct Question {
  int kind = 0;
  int subject = 0;  ///< Such as a column or a node.
};

/// Two cases that together cover every solution, neither of which holds the LP's.
struct Branching {
  Question question;
  /// How far the LP solution is from each case, in any unit that is fixed for the question.
  std::array<double, 2> distance{};
  std::array<std::vector<BoundChange>, 2> cases;
  double threshold = 0;  ///< Where the second case begins, for those who describe it.
  /// The second case also needs one of the binary columns that the first forbids. A *branching
  /// row* says so.
  bool requires_one = false;
};

}  // namespace treecast::mip
