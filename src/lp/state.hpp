#pragma once

#include <cstdint>
#include <vector>

#include "lp/factor.hpp"
#include "lp/matrix.hpp"

namespace treecast::lp {

/// Where a variable stands. For the two bounds, the number is the direction it can move in.
enum class Place : std::int8_t { upper = -1, fixed = 0, lower = 1, free = 2, basic = 3 };

/// Everything about the current vertex, so that a copy is a checkpoint. Vectors are by variable
/// unless noted.
struct Vertex {
  std::vector<Place> place;
  std::vector<double> value;      ///< Of the nonbasic variables.
  std::vector<double> work_cost;  ///< The costs with their perturbation and shifts.
  std::vector<double> reduced;    ///< Of `work_cost`.
  /// Of a basic variable: the squared norm of its row of B⁻¹, or 0 if that is not known.
  std::vector<double> weight;
  std::vector<int> basic;           ///< By row.
  std::vector<double> basic_value;  ///< By row.
  Factor factor;
  bool factored = false;
  double objective = 0;  ///< Of `work_cost`.
};

/// The scaled LP in computational form, Ax + s = 0 with bounds on x and s, and a basis for it.
/// Variables are the n columns, then the m slacks.
struct State : Vertex {
  Matrix matrix;
  std::vector<double> cost;
  std::vector<double> lower;
  std::vector<double> upper;

  double primal_tolerance = 1e-7;
  double dual_tolerance = 1e-7;
  double pivot_threshold = 0.1;
  std::int64_t iterations = 0;

  int unblocked = -1;  ///< The variable that nothing stops, once the LP seems unbounded.

  Markowitz elimination;
  WorkVector inverse_row;  ///< The leaving row of B⁻¹, which is also the slacks' pivot row.
  WorkVector pivot_row;    ///< The columns' part.
  WorkVector pivot_column;
  WorkVector edge_product;  ///< B⁻¹ times `inverse_row`, for the weights.
  WorkVector flip_column;
  WorkVector dense_work;

  int columns() const { return matrix.column_count(); }
  int rows() const { return matrix.row_count(); }
  int variables() const { return columns() + rows(); }
  bool is_boxed(int j) const { return lower[j] > -kInfinity && upper[j] < kInfinity; }

  /// Puts j on the preferred bound if it has that one, else on the other, else at zero.
  void make_nonbasic(int j, Place preferred);
  /// Factors the basis that `place` describes, repairing it if it is singular or the wrong size.
  void refactor();
  void guess_missing_weights();
  void compute_primal();
  /// y = B⁻ᵀ c_B for the given costs, left in `dense_work`.
  void compute_multipliers(const std::vector<double>& costs);
  void compute_dual();

  /// How far j's reduced cost is on the wrong side of zero.
  double dual_infeasibility(int j) const {
    if (place[j] == Place::basic) return 0;
    if (place[j] == Place::free) return std::abs(reduced[j]);
    return -static_cast<int>(place[j]) * reduced[j];
  }
  /// How far the row's basic variable is outside its bounds; negative inside.
  double primal_infeasibility(int row) const {
    const int j = basic[row];
    return std::max(lower[j] - basic_value[row], basic_value[row] - upper[j]);
  }
  double largest_dual_infeasibility() const;
  double largest_primal_infeasibility() const;

  /// x += multiplier * (column j of [A I]).
  void add_column_to(WorkVector& x, int j, double multiplier) const;
  void compute_pivot_column(int entering);
  /// Needs the inverse row, and changes nothing but `edge_product`.
  void compute_edge_product();
  /// Calls `visit(j, alpha)` for the nonzeros of the pivot row, basic variables included.
  template <class Visit>
  void for_pivot_row(Visit visit) const {
    for (const int j : pivot_row.nonzeros()) visit(j, pivot_row.value[j]);
    const int first_slack = columns();
    for (const int i : inverse_row.nonzeros()) visit(first_slack + i, inverse_row.value[i]);
  }
  /// Whether the pivot as the row gives it and as the column gives it agree.
  bool pivot_is_accurate(int row, int entering) const;

  /// Moves `entering` by `step` and swaps it into the basis; the leaving variable goes to `bound`.
  /// Needs the inverse row, the edge product, the pivot row and the pivot column.
  void pivot(int row, int entering, double step, Place bound);

 private:
  void update_weights(int row, int entering);
};

}  // namespace treecast::lp
