#include "lp/evidence.hpp"

#include <algorithm>
#include <cmath>

#include "util/containers.hpp"

namespace treecast::lp {
namespace {

class TermSum {
 public:
  void add(long double term) {
    sum_ += term;
    size_ += std::abs(term);
  }
  /// Zero if the terms cancel to within the tolerance.
  double value(double tolerance) const {
    return std::abs(sum_) <= tolerance * size_ ? 0 : static_cast<double>(sum_);
  }

 private:
  long double sum_ = 0;
  long double size_ = 0;
};

/// A ray must meet the same rows and bounds as a point, with each finite side at zero.
bool meets_sides(const Model& model, std::vector<double>& x, double side_weight, double tolerance) {
  const auto side = [&](double bound) { return std::isinf(bound) ? bound : side_weight * bound; };
  for (int j = 0; j < size_of(x); ++j) {
    if (!std::isfinite(x[j])) return false;
    x[j] = std::clamp(x[j], side(model.columns[j].lower), side(model.columns[j].upper));
  }
  return std::ranges::all_of(model.rows, [&](const Row& row) {
    TermSum activity;
    for (const Entry& entry : row.entries)
      activity.add(static_cast<long double>(entry.value) * x[entry.index]);
    const auto beyond = [&](double bound) {
      TermSum excess = activity;
      excess.add(-side(bound));
      return std::isinf(bound) ? 0 : excess.value(tolerance);
    };
    return beyond(row.lower) >= 0 && beyond(row.upper) <= 0;
  });
}

}  // namespace

bool row_holds(const Row& row, const std::vector<double>& x) {
  double activity = 0;
  double magnitude = 0;
  for (const Entry& entry : row.entries) {
    activity += entry.value * x[entry.index];
    magnitude += std::abs(entry.value * x[entry.index]);
  }
  // Terms of great size cannot cancel to within an absolute tolerance.
  return std::max(row.lower - activity, activity - row.upper) <= kRowTolerance + 1e-11 * magnitude;
}

bool is_feasible_point(const Model& model, const std::vector<double>& x, double tolerance) {
  std::vector<double> within_bounds = x;
  return meets_sides(model, within_bounds, 1, tolerance);
}

bool is_improving_ray(const Model& model, const std::vector<double>& ray, double tolerance) {
  std::vector<double> allowed = ray;
  if (!meets_sides(model, allowed, 0, tolerance)) return false;
  TermSum slope;
  for (int j = 0; j < size_of(allowed); ++j) slope.add(model.columns[j].cost * allowed[j]);
  return slope.value(tolerance) < 0;
}

double dual_bound(const Model& model, const std::vector<double>& multipliers, double cost_weight,
                  double tolerance) {
  TermSum bound;
  std::vector<TermSum> reduced(model.columns.size());
  for (int i = 0; i < size_of(multipliers); ++i) {
    const long double y = multipliers[i];
    const double side = y > 0 ? model.rows[i].lower : model.rows[i].upper;
    if (y == 0 || std::isinf(side)) continue;
    bound.add(y * side);
    for (const Entry& entry : model.rows[i].entries) reduced[entry.index].add(-y * entry.value);
  }
  for (int j = 0; j < size_of(reduced); ++j) {
    const Column& column = model.columns[j];
    reduced[j].add(cost_weight * column.cost);
    const double cost = reduced[j].value(0);
    const double side = cost > 0 ? column.lower : column.upper;
    if (std::isfinite(side)) {
      bound.add(static_cast<long double>(cost) * side);
    } else if (reduced[j].value(tolerance) != 0) {
      return -kInfinity;
    }
  }
  return bound.value(tolerance);
}

}  // namespace treecast::lp
