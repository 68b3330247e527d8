// Pseudocosts (Bénichou and others): a branching tends to gain about as much as it did elsewhere in
// the tree, for each unit by which it moves the LP solution. They only rank the candidates.

#pragma once

#include <array>
#include <vector>

#include "mip/branching.hpp"

namespace treecast::mip {

/// The mean gain in bound per unit of distance, by question and case.
class Pseudocosts {
 public:
  void record(Question question, int side, double distance, double gain);
  /// A question without history gets the mean of all.
  double estimate(Question question, int side, double distance) const;
  int observations(Question question) const;
  /// Adds the observations that `later` has beyond `earlier`.
  void add_growth(const Pseudocosts& earlier, const Pseudocosts& later);

 private:
  struct Mean {
    double sum = 0;
    int count = 0;
  };
  using History = std::array<Mean, 2>;

  History of(Question question) const;
  History& entry_for(Question question);

  std::vector<std::vector<History>> by_kind_;
  History overall_{};
};

}  // namespace treecast::mip
