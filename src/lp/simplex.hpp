#pragma once

#include <span>
#include <vector>

#include "lp/dual.hpp"
#include "lp/safe_bound.hpp"
#include "lp/state.hpp"
#include "treecast/lp.hpp"

namespace treecast::lp {

/// How exactly a solve ends.
enum class Finish {
  /// At the optimum for costs perturbed by about 1e-6. The perturbation is the same in every
  /// solve, so a cut loop does not wander among equal optima, and `safe_bound` still holds.
  perturbed,
  exact,
  /// Exact, with tolerances a hundred times tighter.
  polished,
};

/// One variable's part of a saved basis.
struct Standing {
  Place place = Place::basic;
  float weight = 0;
};

/// The LP engine behind `Solver`, with what the tree search needs besides. It trusts its input.
/// Arguments and results are in the caller's units; `state_` is scaled.
class Simplex {
 public:
  /// If `give_up` says so while the rows are loaded, the rest are left out, and it must not be
  /// solved.
  explicit Simplex(const Model& model, const std::function<bool()>& give_up = {});

  Outcome solve(const Stop& stop, Finish finish = Finish::exact);

  void set_threads(Threads threads) { threads_ = threads; }

  void add_row(const Row& row);
  /// `entries[k]` belongs to `columns[k]`.
  void add_columns(std::span<const Column> columns, std::vector<std::vector<Entry>> entries);
  void remove_rows(const std::vector<char>& removed);
  void remove_columns(const std::vector<char>& removed);
  void set_column_bounds(int column, double lower, double upper);
  void set_row_bounds(int row, double lower, double upper);
  void set_cost(int column, double cost);

  int columns() const { return state_.columns(); }
  int rows() const { return state_.rows(); }
  std::int64_t nonzeros() const { return state_.matrix.nonzeros(); }
  std::int64_t iterations() const { return state_.iterations; }
  /// A rough count of the operations of all solves so far.
  double work() const { return work_; }

  std::vector<double> values() const;
  double objective() const;
  /// The objective that the iterations track: perturbed, but defined when they stop early.
  double working_objective() const { return state_.objective / cost_scale_; }
  std::vector<double> duals() const;
  std::vector<double> reduced_costs() const;
  /// A bound that holds whatever the last solve's outcome and accuracy.
  SafeBound safe_bound();
  /// After `Outcome::infeasible`: whether the ray stands up to the same scrutiny.
  bool infeasibility_is_proved();
  bool has_empty_bounds() const;
  /// The ray, as a positive bound on an objective of zero.
  SafeBound infeasibility_proof();
  /// After `Outcome::unbounded`: by column, the direction in which it found no end.
  std::vector<double> unbounded_ray() const;

  Standing column_standing(int column) const { return standing(column); }
  Standing row_standing(int row) const { return standing(columns() + row); }
  void set_column_standing(int column, Standing standing) { set_standing(column, standing); }
  void set_row_standing(int row, Standing standing) { set_standing(columns() + row, standing); }
  /// Forgets the basis.
  void reset_basis();

  /// Saves the vertex with its factorisation, to come back to after trying other bounds.
  void checkpoint() { checkpoint_ = state_; }
  /// The bounds must be as they were at the checkpoint.
  void rollback() { static_cast<Vertex&>(state_) = checkpoint_; }

 private:
  Outcome optimise(const Watch& watch, Finish finish);
  Outcome clean_up(const Watch& watch);
  void perturb_costs();
  SafeBound unscaled(SafeBound proof) const;
  double largest_unscaled_violation() const;
  void set_bounds(int variable, double lower, double upper);
  void insert_variables(int at, int count);
  void remove_variables(const std::vector<char>& removed);
  Standing standing(int variable) const;
  void set_standing(int variable, Standing standing);

  State state_;
  DualSimplex dual_;
  Vertex checkpoint_;
  /// By variable: its value in the caller's units is `scale_` times the scaled one.
  std::vector<double> scale_;
  std::vector<double> noise_;  ///< By variable, in [1, 2): its share of the perturbation.
  std::uint64_t variables_created_ = 0;
  double cost_scale_ = 1;
  double work_ = 0;
  Threads threads_;
};

}  // namespace treecast::lp
