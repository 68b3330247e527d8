#include "cuts/closure.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "mip/integer_plugin.hpp"
#include "run/search_adapter.hpp"

namespace treecast::cuts {

namespace {

/// The thesis's ε, which makes "less than 1" a bound.
constexpr double kBelowOne = 1 - 0.01;
constexpr double kLeastClosureViolation = 1e-3;

/// Multiples of 2⁻³⁰ add up without rounding.
double on_grid(double value) {
  return std::ldexp(std::floor(std::ldexp(std::max(value, 0.0), 30)), -30);
}

/// The sparsest row for each pattern on the support. A row with a surplus of 1 or more is kept
/// too, since a small multiplier may still pay.
std::map<std::vector<int>, const mip::SegmentRow*> distinct_rows(
    const std::vector<const mip::SegmentRow*>& rows, const mip::ColumnSubset& support) {
  std::map<std::vector<int>, const mip::SegmentRow*> distinct;
  for (const mip::SegmentRow* row : rows) {
    std::vector<int> pattern;
    support.for_each_in(*row, [&](int place, double /*one*/) { pattern.push_back(place); });
    const mip::SegmentRow*& kept = distinct[pattern];
    if (kept == nullptr || row->entry_count() < kept->entry_count()) kept = row;
  }
  return distinct;
}

}  // namespace

std::optional<mip::SegmentRow> closure_cut(const std::vector<const mip::SegmentRow*>& rows,
                                           const std::vector<double>& x,
                                           const Parameters& parameters, const Budget& budget) {
  std::vector<int> support = indices(size_of(x));
  std::erase_if(support, [&](int j) { return x[j] < 1e-7; });
  const auto distinct = distinct_rows(rows, mip::ColumnSubset(support, size_of(x)));

  // Row k says 0 <= π_k - u'B_k + v_k <= 1 - ε; the last is π_0's. Columns: π, then v, then u.
  const int zero = size_of(support);
  const double most = size_of(distinct);
  lp::Model model;
  for (int k = 0; k <= zero; ++k) {
    model.columns.push_back({k < zero ? x[support[k]] : -1, k < zero ? 0 : -most, most});
    model.rows.push_back({{{k, 1}}, 0, kBelowOne});
  }
  std::vector<bool> integer(model.columns.size(), true);
  const auto add_multiplier = [&](std::vector<int> in_rows, double sign) {
    in_rows.push_back(zero);
    for (const int k : in_rows) model.rows[k].entries.push_back({size_of(model.columns), sign});
    model.columns.push_back({0, 0, kBelowOne});
    integer.push_back(false);
  };
  for (int k = 0; k < zero; ++k) add_multiplier({k}, 1);
  for (const auto& [pattern, row] : distinct) add_multiplier(pattern, -1);

  mip::IntegerPlugin plugin(model, integer);
  const mip::Settings settings{.tuning = search_tuning(parameters),
                               .node_limit = parameters.closure_nodes,
                               .incumbent = -kLeastClosureViolation,
                               .least_objective_size = 1};
  mip::Search({model, integer, plugin, settings, budget}).run();
  if (plugin.best().empty()) return std::nullopt;

  // u goes down and v up by more than the LP's tolerance, so that no π_j tips over a whole number.
  constexpr double kNudge = 2e-6;
  std::vector<double> combined(x.size(), 0);
  double right = 0;
  auto multiplier = plugin.best().begin() + zero + 1;
  for (const int j : support) {
    combined[j] = -on_grid(*multiplier++ + kNudge);
    right += combined[j];
  }
  for (const auto& [pattern, row] : distinct) {
    const double u = on_grid(*multiplier++ - kNudge);
    for (const mip::Segment& segment : row->segments) {
      for (int j = segment.first; j < segment.last; ++j) combined[j] += u;
    }
    right += u;
  }
  mip::SegmentRow cut{.lower = std::ceil(right)};
  for (int j = 0; j < size_of(x); ++j) {
    if (std::ceil(combined[j]) != 0) cut.append(lp::Entry{j, std::ceil(combined[j])});
  }
  return mip::SummedPoint(x).violation(cut) > kLeastClosureViolation / 2 ? std::optional(cut)
                                                                         : std::nullopt;
}

}  // namespace treecast::cuts
