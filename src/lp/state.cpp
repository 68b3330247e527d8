#include "lp/state.hpp"

#include <algorithm>
#include <cmath>

namespace treecast::lp {
namespace {

constexpr double kLeastWeight = 1e-4;
constexpr double kPivotDisagreement = 1e-7;

}  // namespace

void State::make_nonbasic(int j, Place preferred) {
  const bool has_lower = lower[j] > -kInfinity;
  const bool has_upper = upper[j] < kInfinity;
  if (has_upper && (preferred == Place::upper || !has_lower)) {
    place[j] = Place::upper;
    value[j] = upper[j];
  } else {
    place[j] = has_lower ? Place::lower : Place::free;
    value[j] = has_lower ? lower[j] : 0;
  }
  if (lower[j] == upper[j]) place[j] = Place::fixed;
}

void State::refactor() {
  if (pivot_row.size() != columns()) pivot_row.reset(columns());
  if (inverse_row.size() != rows()) {
    for (WorkVector* x : {&inverse_row, &pivot_column, &edge_product, &flip_column, &dense_work}) {
      x->reset(rows());
    }
    basic_value.assign(rows(), 0);
  }
  basic.clear();
  for (int j = 0; j < variables(); ++j) {
    if (place[j] == Place::basic) basic.push_back(j);
  }
  const std::vector<int> wanted = basic;
  factor.build(elimination, matrix, basic, pivot_threshold);
  basic_value.resize(rows());
  factored = true;

  const auto was_basic = [&](int j) { return place[j] == Place::basic; };
  if (wanted.size() == basic.size() && std::ranges::all_of(basic, was_basic)) return;
  for (const int j : wanted) make_nonbasic(j, Place::lower);
  for (const int j : basic) {
    place[j] = Place::basic;
    weight[j] = 0;
  }
}

/// 1 is exact for a basis of slacks. Elsewhere it is a guess, which costs no solve, and the dual
/// simplex corrects it when it first picks the row.
void State::guess_missing_weights() {
  for (const int j : basic) {
    if (!(weight[j] > 0)) weight[j] = 1;
  }
}

void State::add_column_to(WorkVector& x, int j, double multiplier) const {
  if (j >= columns()) {
    x.add(j - columns(), multiplier);
    return;
  }
  for (const Entry& entry : matrix.column(j)) x.add(entry.index, multiplier * entry.value);
}

void State::compute_primal() {
  dense_work.clear();
  objective = 0;
  for (int j = 0; j < variables(); ++j) {
    if (place[j] == Place::basic || value[j] == 0) continue;
    add_column_to(dense_work, j, -value[j]);
    objective += work_cost[j] * value[j];
  }
  dense_work.density = 1;
  factor.ftran(dense_work);
  basic_value = dense_work.value;
  for (int row = 0; row < rows(); ++row) objective += work_cost[basic[row]] * basic_value[row];
}

void State::compute_multipliers(const std::vector<double>& costs) {
  dense_work.clear();
  for (int row = 0; row < rows(); ++row) {
    if (costs[basic[row]] != 0) dense_work.add(row, costs[basic[row]]);
  }
  dense_work.density = 1;
  factor.btran(dense_work);
}

void State::compute_dual() {
  compute_multipliers(work_cost);
  matrix.price(dense_work, pivot_row);
  const int n = columns();
  for (int j = 0; j < n; ++j) reduced[j] = work_cost[j] - pivot_row.value[j];
  for (int i = 0; i < rows(); ++i) reduced[n + i] = work_cost[n + i] - dense_work.value[i];
  for (const int j : basic) reduced[j] = 0;
}

double State::largest_dual_infeasibility() const {
  double largest = 0;
  for (int j = 0; j < variables(); ++j) largest = std::max(largest, dual_infeasibility(j));
  return largest;
}

double State::largest_primal_infeasibility() const {
  double largest = 0;
  for (int row = 0; row < rows(); ++row) largest = std::max(largest, primal_infeasibility(row));
  return largest;
}

void State::compute_pivot_column(int entering) {
  pivot_column.clear();
  add_column_to(pivot_column, entering, 1);
  factor.ftran_entering(pivot_column);
}

void State::compute_edge_product() {
  edge_product.copy_from(inverse_row);
  factor.ftran(edge_product);
}

bool State::pivot_is_accurate(int row, int entering) const {
  const double by_column = pivot_column.value[row];
  const double by_row =
      entering < columns() ? pivot_row.value[entering] : inverse_row.value[entering - columns()];
  // Right after a factorisation there is nothing better to be had, so only gross errors count.
  const double allowed = factor.updates() > 0 ? kPivotDisagreement : 1e-3;
  return by_column != 0 && std::abs(by_column - by_row) <= allowed * std::abs(by_column);
}

/// Forrest and Goldfarb: row i of B⁻¹ becomes ρ_i - (α_i / α_r) ρ_r, so with τ = B⁻¹ ρ_r its
/// squared norm becomes w_i - 2 (α_i / α_r) τ_i + (α_i / α_r)² w_r.
void State::update_weights(int row, int entering) {
  const double alpha = pivot_column.value[row];
  const double entering_weight = weight[basic[row]] / (alpha * alpha);
  const double cross = -2 / alpha;
  for (const int i : pivot_column.nonzeros()) {
    const double entry = pivot_column.value[i];
    double& norm = weight[basic[i]];
    norm = std::max(kLeastWeight,
                    norm + entry * (entering_weight * entry + cross * edge_product.value[i]));
  }
  weight[entering] = std::max(kLeastWeight, entering_weight);
}

void State::pivot(int row, int entering, double step, Place bound) {
  const int leaving = basic[row];
  const double alpha = pivot_column.value[row];
  update_weights(row, entering);

  objective += step * reduced[entering];
  const double dual_step = reduced[entering] / alpha;
  if (dual_step != 0) {
    for_pivot_row([&](int j, double entry) { reduced[j] -= dual_step * entry; });
  }
  reduced[entering] = 0;
  reduced[leaving] = -dual_step;

  for (const int i : pivot_column.nonzeros()) basic_value[i] -= step * pivot_column.value[i];
  basic_value[row] = value[entering] + step;
  basic[row] = entering;
  place[entering] = Place::basic;
  make_nonbasic(leaving, bound);
  factor.update(row, alpha);
  ++iterations;
}

}  // namespace treecast::lp
