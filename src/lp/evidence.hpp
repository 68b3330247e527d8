#pragma once

#include <vector>

#include "treecast/lp.hpp"

/// Checks of what a solve claims, from the model alone. Each sum must hold to within `tolerance`
/// times the size of its own terms. So no scaling of rows or columns changes a verdict, and what
/// passes is exactly true of a model whose numbers differ by that share.
namespace treecast::lp {

/// The one looser check, which the solutions of a search get: an absolute 1e-6.
bool row_holds(const Row& row, const std::vector<double>& x);
inline constexpr double kRowTolerance = 1e-6;

bool is_feasible_point(const Model& model, const std::vector<double>& x, double tolerance);

/// Whether every feasible point stays so along the ray, and the cost falls.
bool is_improving_ray(const Model& model, const std::vector<double>& ray, double tolerance);

/// Weak duality for any multipliers; see `safe_bound`. With `cost_weight` 0, a positive bound
/// proves infeasibility.
double dual_bound(const Model& model, const std::vector<double>& multipliers, double cost_weight,
                  double tolerance);

}  // namespace treecast::lp
