// The basis in factored form, B = L R⁻¹ U, kept up to date by Forrest and Tomlin's method.
//
// Replacing column p of B puts the *spike* R L⁻¹ a in column p of U. Moving pivot p to the end
// makes U triangular again but for row p, which one row operation clears. That operation is row
// p of U⁻¹, scaled, and joins R. Both vectors fall out of the solves that the simplex does anyway.

#pragma once

#include <cstdint>
#include <vector>

#include "lp/markowitz.hpp"
#include "lp/work_vector.hpp"

namespace treecast::lp {

class Factor {
 public:
  /// See `Markowitz::factor`.
  void build(Markowitz& elimination, const Matrix& matrix, std::vector<int>& basic,
             double threshold);

  /// x = B⁻¹ x.
  void ftran(WorkVector& x) const;
  /// x = B⁻ᵀ x.
  void btran(WorkVector& x) const;
  /// `ftran` of the entering column; remembers the spike.
  void ftran_entering(WorkVector& x);
  /// x = B⁻ᵀ e_row for the leaving row; remembers the row operation.
  void btran_leaving(int row, WorkVector& x);
  /// Exchanges the columns of the last `ftran_entering` and `btran_leaving`.
  void update(int row, double pivot);

  int updates() const { return size_of(eta_rows_); }
  /// Whether the updates have cost the solves more than a new factorisation would.
  bool is_worn() const;

 private:
  enum class Sweep { forward, backward };

  /// The pivots of a triangle, and each row's place among them.
  struct Order {
    std::vector<int> rows;  ///< -1 where a pivot moved to the end.
    std::vector<int> places;
  };

  void solve_lower(WorkVector& x) const;
  void solve_lower_transposed(WorkVector& x) const;
  static void solve(const SparseLines& lines, const Order& order, Sweep sweep,
                    const double* diagonal, WorkVector& x);
  template <Sweep kSweep>
  static void solve_sparse(const SparseLines& lines, const Order& order, const double* diagonal,
                           WorkVector& x);
  std::span<const Entry> eta(int k) const;

  Triangles triangles_;
  SparseLines lower_rows_;
  SparseLines upper_rows_;
  Order lower_order_;
  Order upper_order_;

  std::vector<int> eta_rows_;
  std::vector<int> eta_begin_;
  std::vector<Entry> eta_entries_;
  std::vector<Entry> spike_;
  std::vector<Entry> inverse_row_;
  double added_entries_ = 0;
  double update_work_ = 0;
};

}  // namespace treecast::lp
