#pragma once

#include <vector>

#include "lp/simplex.hpp"
#include "mip/cut_pool.hpp"
#include "mip/domain.hpp"
#include "util/id.hpp"

namespace treecast::mip {

/// A basis with the generated rows that it needs, from which a node's children start.
struct WarmStart {
  std::vector<std::pair<int, lp::Standing>> columns;  ///< Those not at their lower bound.
  std::vector<lp::Standing> rows;
  std::vector<std::pair<CutPtr, lp::Standing>> cuts;
};

/// The LP of a search: the model's rows, then the generated ones. It speaks in the model's column
/// numbers, although columns that are zero for good leave the simplex.
class Relaxation {
 public:
  /// See `lp::Simplex` for `give_up`.
  explicit Relaxation(const lp::Model& model, const std::function<bool()>& give_up = {});

  lp::Simplex& simplex() { return simplex_; }
  const lp::Simplex& simplex() const { return simplex_; }
  const ColumnSplits& splits() const { return splits_; }
  CutPool& pool() { return pool_; }
  const std::vector<CutPtr>& cuts() const { return cuts_; }

  std::vector<double> values() const { return by_column(simplex_.values()); }
  lp::SafeBound safe_bound();

  void set_bounds(const Domain& domain);
  void add_cut(const CutPtr& cut);
  /// Counts a solve for each slack cut, and moves those slack for `most_age` solves to the pool,
  /// once they are `least_share` of the rows.
  void age_cuts(int most_age, double least_share);
  /// Adds one column for each parent, with its cost and bounds.
  void split_columns(const std::vector<int>& parents);
  /// Takes out the columns that `global` fixes at zero, once they are more than `least_share`.
  void drop_zero_columns(const Domain& global, double least_share);

  WarmStart warm_start() const;
  void restore(const WarmStart& start);

 private:
  /// A column's place in the simplex, which moves as others leave.
  using Position = Id<struct PositionTag>;

  std::vector<double> by_column(const std::vector<double>& by_position) const;
  void remove_cuts(const std::vector<char>& removed);
  bool is_in_force(const CutPtr& cut) const;
  void enforce_branching_rows();
  int model_rows() const { return size_of(own_rows_); }

  lp::Simplex simplex_;
  Domain bounds_;  ///< As the simplex has them.
  ColumnSplits splits_;
  CutPool pool_;
  std::vector<double> costs_;
  std::vector<Cut> own_rows_;  ///< Their entries are filled in at the first split.
  const lp::Model& model_;
  std::vector<CutPtr> cuts_;
  std::vector<int> ages_;  ///< By cut: solves since it was last tight.

  std::vector<Position> position_of_;  ///< By column; none once it is dropped.
  IdVector<Position, int> column_at_;
};

}  // namespace treecast::mip
