#include "mip/propagator.hpp"

#include <cmath>

namespace treecast::mip {
namespace {

constexpr double kTolerance = 1e-6;

}  // namespace

Propagator::Propagator(const lp::Model& model, const std::vector<bool>& integer, int most_passes)
    : model_(model),
      integer_(integer),
      most_passes_(most_passes),
      rows_of_(model.columns.size()),
      queued_(size_of(model.rows)) {
  for (int i = 0; i < size_of(model.rows); ++i) {
    for (const lp::Entry& entry : model.rows[i].entries) rows_of_[entry.index].push_back(i);
  }
}

bool Propagator::propagate(Domain& domain, std::vector<BoundChange>& changes, int first) {
  std::vector<int> rows;
  for (int pass = 0; pass < most_passes_ && first < size_of(changes); ++pass) {
    queued_.clear();
    rows.clear();
    for (; first < size_of(changes); ++first) {
      const BoundChange& change = changes[first];
      if (change.on_row) {
        if (queued_.insert(change.index)) rows.push_back(change.index);
        continue;
      }
      for (const int row : rows_of_[change.index]) {
        if (queued_.insert(row)) rows.push_back(row);
      }
    }
    for (const int row : rows) {
      if (!propagate_side(domain, row, 1, changes) || !propagate_side(domain, row, -1, changes)) {
        return false;
      }
    }
  }
  return true;
}

/// Propagates sign * a'x <= limit.
bool Propagator::propagate_side(Domain& domain, int row, double sign,
                                std::vector<BoundChange>& changes) const {
  const double limit = sign > 0 ? domain.rows[row].upper : -domain.rows[row].lower;
  if (limit == lp::kInfinity) return true;
  double least = 0;
  double magnitude = std::abs(limit);
  for (const lp::Entry& entry : model_.rows[row].entries) {
    if (entry.value == 0) continue;
    const Domain::Interval& bounds = domain.columns[entry.index];
    const double term = sign * entry.value * (sign * entry.value > 0 ? bounds.lower : bounds.upper);
    least += term;
    magnitude += std::abs(term);
  }
  if (!std::isfinite(least)) return true;
  const double room = limit - least + kTolerance + 1e-12 * magnitude;
  if (room < 0) return false;
  for (const lp::Entry& entry : model_.rows[row].entries) {
    const Domain::Interval& bounds = domain.columns[entry.index];
    const double size = std::abs(entry.value);
    if (!(size * (bounds.upper - bounds.lower) > room) || !integer_[entry.index]) continue;
    const double steps = std::floor(room / size);
    BoundChange change{.index = entry.index};
    if (sign * entry.value > 0) {
      change.upper = bounds.lower + steps;
    } else {
      change.lower = bounds.upper - steps;
    }
    domain.narrow(change);
    changes.push_back(change);
  }
  return true;
}

}  // namespace treecast::mip
