#pragma once

#include <optional>
#include <vector>

#include "lp/simplex.hpp"
#include "mip/cut_pool.hpp"
#include "mip/domain.hpp"
#include "mip/settings.hpp"
#include "util/id.hpp"

namespace treecast::mip {

/// A basis with the generated rows that it needs, from which a node's children start.
struct WarmStart {
  struct SavedEstimate {
    std::vector<lp::Entry> values;
    std::vector<double> multipliers;  ///< Of `rows`, then `cuts`.
  };

  std::vector<std::pair<int, lp::Standing>> columns;  ///< With pricing, the whole working set.
  std::vector<lp::Standing> rows;
  std::vector<std::pair<CutPtr, lp::Standing>> cuts;
  std::optional<SavedEstimate> estimate;  ///< If there is one, the basis is out of date.
};

/// The LP of a search: the model's rows, then the generated ones. It speaks in the model's column
/// numbers, although the simplex may hold only some of the columns.
class Relaxation {
 public:
  /// See `lp::Simplex` for `give_up`, which also stops an estimate's passes.
  /// With `pricing`, no column's lower bound may be other than 0.
  explicit Relaxation(const lp::Model& model, std::optional<Pricing> pricing = {},
                      const std::function<bool()>& give_up = {});

  /// Its outcomes and proofs hold only for the columns that it has.
  lp::Simplex& simplex() { return simplex_; }
  const lp::Simplex& simplex() const { return simplex_; }
  const ColumnSplits& splits() const { return splits_; }
  ColumnSplits& splits() { return splits_; }
  CutPool& pool() { return pool_; }
  const std::vector<CutPtr>& cuts() const { return cuts_; }

  std::vector<double> values() const {
    return estimate_ ? estimate_->values : by_column(simplex_.values());
  }
  /// No bound, and only near the optimum.
  double objective() const {
    return estimate_ ? estimated_objective_ : simplex_.working_objective();
  }
  /// These three hold for all columns, and are otherwise as the simplex's.
  lp::Outcome solve(const lp::Stop& stop, lp::Finish finish);
  lp::SafeBound safe_bound() {
    if (estimate_) return mip::safe_bound(proximal_lp(bounds_), *estimate_);
    return for_all_columns(simplex_.safe_bound(), 1);
  }
  bool infeasibility_is_proved();
  /// The safe bound of the last `solve`, which pricing has often worked out already.
  lp::SafeBound take_bound() { return bound_ ? *std::exchange(bound_, {}) : safe_bound(); }
  double work() const { return simplex_.work() + own_work_; }

  /// From `begin_estimating` until `end_estimating`, the values and bounds are an estimate's, and
  /// `improve_estimate` stands in for `solve`.
  bool is_estimating() const { return estimate_.has_value(); }
  /// From these values, if any, and the simplex's multipliers.
  void begin_estimating(std::vector<double> values);
  /// False if it failed.
  bool improve_estimate(const ProximalSteps& steps);
  /// The objective and the safe bound that these steps would reach within narrower bounds on the
  /// columns and the model's rows. The estimate stays as it is.
  std::pair<double, double> probe_estimate(const Domain& narrowed, const ProximalSteps& steps);
  /// Of a row, by the estimate.
  double largest_violation() const { return estimated_violation_; }
  void end_estimating();

  void set_bounds(const Domain& domain);
  /// Only an estimate takes up the `multiplier`.
  void add_cut(const CutPtr& cut, double multiplier = 0);
  /// Counts a solve for each slack cut, and moves those slack for `most_age` solves to the pool,
  /// once they are `least_share` of the rows.
  void age_cuts(int most_age, double least_share);
  /// Adds one column for each parent, with its cost and bounds.
  void split_columns(const std::vector<int>& parents);
  /// Takes out the columns that `global` fixes at zero, once they are more than `least_share`.
  void drop_zero_columns(const Domain& global, double least_share);
  /// With pricing, makes the working set those columns whose `reduced` costs are lowest, and large
  /// enough for `more_rows`.
  void renew_columns(const std::vector<double>& reduced, int more_rows);

  WarmStart warm_start() const;
  void restore(const WarmStart& start);

 private:
  /// A column's place in the simplex, which moves as others leave.
  using Position = Id<struct PositionTag>;

  std::vector<double> by_column(const std::vector<double>& by_position) const;
  void remove_cuts(const std::vector<char>& removed);
  bool is_slack(int row) const;
  bool is_in_force(const CutPtr& cut) const;
  void enforce_branching_rows();
  int model_rows() const { return size_of(own_rows_); }

  // relaxation_estimate.cpp
  ProximalLp proximal_lp(const Domain& domain);
  WarmStart::SavedEstimate saved_estimate() const;
  void restore_estimate(const WarmStart& start);

  // relaxation_columns.cpp
  const SegmentRow& row(int i);
  const ColumnSubset& held_columns();
  /// They must be sorted, and not held.
  void enter_columns(std::vector<int> columns);
  void remove_columns(const std::vector<char>& removed);
  void hold_just(const std::vector<std::pair<int, lp::Standing>>& columns);
  lp::SafeBound for_all_columns(lp::SafeBound proof, double cost_weight);
  bool enter_negative_columns(const lp::SafeBound& proof, double tolerance, bool is_ray);

  lp::Simplex simplex_;
  std::optional<Pricing> pricing_;
  double own_work_ = 0;  ///< Outside the simplex.
  std::optional<Estimate> estimate_;
  double estimated_objective_ = 0;
  double estimated_violation_ = 0;
  std::function<bool()> give_up_;
  std::uint64_t improvements_ = 0;
  std::optional<lp::SafeBound> bound_;
  Domain bounds_;  ///< As the simplex has them.
  ColumnSplits splits_;
  CutPool pool_;
  std::vector<double> costs_;
  std::vector<Cut> own_rows_;  ///< Filled in when they are first needed.
  const lp::Model& model_;
  std::vector<CutPtr> cuts_;
  std::vector<int> ages_;  ///< By cut: solves since it was last tight.

  std::vector<Position> position_of_;  ///< By column; none if the simplex lacks it.
  IdVector<Position, int> column_at_;
  std::optional<ColumnSubset> held_;  ///< The same columns, if it is up to date.
};

}  // namespace treecast::mip
