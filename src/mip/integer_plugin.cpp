#include "mip/integer_plugin.hpp"

#include <algorithm>
#include <cmath>

#include "lp/evidence.hpp"
#include "mip/cutoff.hpp"

namespace treecast::mip {
namespace {

constexpr double kFeasibility = lp::kRowTolerance;

}  // namespace

IntegerPlugin::IntegerPlugin(const lp::Model& model, const std::vector<bool>& integer)
    : model_(model), integer_(integer), locked_(model.columns.size()) {
  for (const lp::Row& row : model.rows) {
    for (const lp::Entry& entry : row.entries) {
      if (row.lower > -lp::kInfinity) locked_[entry.index][entry.value > 0 ? 0 : 1] = true;
      if (row.upper < lp::kInfinity) locked_[entry.index][entry.value > 0 ? 1 : 0] = true;
    }
  }
}

std::vector<Branching> IntegerPlugin::branchings(const Context& context, double tolerance) {
  std::vector<Branching> result;
  for (int j = 0; j < size_of(integer_); ++j) {
    if (!integer_[j]) continue;
    const auto [lower, upper] = context.domain().columns[j];
    const double value = std::clamp(context.values()[j], lower, upper);
    const double below = std::floor(value);
    if (value - below < tolerance || below + 1 - value < tolerance) continue;
    Branching& branching =
        result.emplace_back(Branching{{.subject = j}, {value - below, below + 1 - value}});
    branching.threshold = below + 1;
    branching.cases[0] = {{.index = j, .upper = below}};
    branching.cases[1] = {{.index = j, .lower = below + 1}};
  }
  return result;
}

void IntegerPlugin::try_solution(Context& context, std::vector<double> x) {
  double objective = 0;
  for (int j = 0; j < size_of(x); ++j) {
    const lp::Column& column = model_.columns[j];
    if (x[j] < column.lower - kFeasibility || x[j] > column.upper + kFeasibility) return;
    objective += column.cost * x[j];
  }
  const bool feasible =
      std::ranges::all_of(model_.rows, [&](const lp::Row& row) { return lp::row_holds(row, x); });
  if (feasible && context.report_solution(objective)) best_ = std::move(x);
}

void IntegerPlugin::accept(Context& context) {
  std::vector<double> x = context.values();
  for (int j = 0; j < size_of(x); ++j) {
    if (integer_[j]) x[j] = std::round(x[j]);
  }
  try_solution(context, std::move(x));
}

/// Rounds each fractional column in a direction that no row objects to.
void IntegerPlugin::find_solutions(Context& context, bool last) {
  if (!last) return;
  std::vector<double> x = context.values();
  for (int j = 0; j < size_of(x); ++j) {
    if (!integer_[j]) continue;
    if (std::abs(x[j] - std::round(x[j])) <= kFeasibility) {
      x[j] = std::round(x[j]);
    } else if (locked_[j][0] && locked_[j][1]) {
      return;
    } else {
      x[j] = locked_[j][0] ? std::ceil(x[j]) : std::floor(x[j]);
    }
  }
  try_solution(context, std::move(x));
}

double objective_step(const lp::Model& model, const std::vector<bool>& integer) {
  CommonStep common;
  for (int j = 0; j < size_of(model.columns); ++j) {
    if (model.columns[j].cost != 0 && !integer[j]) return 0;
    common.add(model.columns[j].cost);
  }
  return common.step();
}

}  // namespace treecast::mip
