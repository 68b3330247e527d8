#pragma once

#include <vector>

#include "formulations/levels.hpp"

namespace treecast::formulations {

/// The rows (2.25) taken so far by method I or II, with the dominance of Proposition 1.2.1.
///
/// A row is a suffix of each node's levels, so it is kept as the first level of each. A dominated
/// row goes for good. Columns are dominated only for the rows present, so each submatrix starts
/// from all of them again.
class CoverMatrix {
 public:
  /// `base` is the set covering model with no cover rows listed.
  CoverMatrix(const Formulation& base, const Levels& levels) : base_(base), levels_(levels) {}

  /// False if the row is dominated.
  bool add(const Side& side);
  Formulation submatrix() const;

 private:
  using Row = std::vector<int>;

  bool has(const Row& row, int column) const { return column >= row[levels_.node(column)]; }
  std::vector<char> dominated_columns() const;

  const Formulation& base_;
  const Levels& levels_;
  std::vector<Row> rows_;
};

}  // namespace treecast::formulations
