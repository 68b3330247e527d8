#pragma once

#include <algorithm>
#include <vector>

#include "cover/model/ids.hpp"
#include "mip/branching.hpp"

namespace treecast::cover {

/// Collects the branchings for one LP solution.
class Candidates {
 public:
  explicit Candidates(const mip::Domain& domain) : domain_(domain) {}

  void forbid(ColumnId j, std::vector<mip::BoundChange>& changes) const {
    if (is_allowed(domain_, j)) changes.push_back({.index = j.index(), .upper = 0});
  }

  /// Adds it, with a second case in which `chooser` must take one of its columns. That is a bound
  /// on the node's row, and not on a column, so it holds for columns that are split later too.
  void add(mip::Branching branching, int chooser) {
    branching.cases[1].push_back({.index = chooser, .lower = 1, .on_row = true});
    const auto narrows = [&](const mip::BoundChange& change) {
      return change.lower > domain_.of(change).lower || change.upper < domain_.of(change).upper;
    };
    // Otherwise the search might not progress.
    if (std::ranges::any_of(branching.cases[0], narrows) &&
        std::ranges::any_of(branching.cases[1], narrows))
      found_.push_back(std::move(branching));
  }

  bool empty() const { return found_.empty(); }
  std::vector<mip::Branching> take() { return std::move(found_); }

 private:
  const mip::Domain& domain_;
  std::vector<mip::Branching> found_;
};

}  // namespace treecast::cover
