// Narrowing bounds at a node, or for good at the root.

#include <cmath>

#include "mip/search.hpp"

namespace treecast::mip {

void Search::restrict_globally(const Restriction& restriction) {
  if (restriction.changes.empty() && !restriction.branching_row) return;
  const Domain before = global_;
  if (!global_.narrow(restriction, relaxation_.splits())) global_is_empty_ = true;
  for (int j = 0; j < size_of(global_.columns); ++j) {
    if (global_.columns[j].upper == 0 && before.columns[j].upper != 0) plugin_.retire(j);
  }
}

/// Applies the changes and their implications to this node and all below it. False if they leave
/// nothing.
bool Search::restrict(std::vector<BoundChange> changes, Narrowing why, CutPtr branching_row) {
  if (changes.empty() && !branching_row) return true;
  Restriction restriction{std::move(changes), relaxation_.splits().columns(),
                          std::move(branching_row)};
  // Changes to be propagated have been told already.
  const int told = why == Narrowing::propagation ? size_of(restriction.changes) : 0;
  const bool feasible = domain_.narrow(restriction, relaxation_.splits()) &&
                        (!propagator_ || propagator_->propagate(domain_, restriction.changes, 0));
  for (Monitor* monitor : settings_.monitors) {
    monitor->on_narrow(node_, domain_,
                       {restriction.changes.begin() + told, restriction.changes.end()}, why);
  }
  if (!feasible) return false;
  relaxation_.set_bounds(domain_);
  if (node_.depth == 0) {
    restrict_globally(restriction);
  } else {
    node_.path = std::make_shared<const Path>(Path{node_.path, std::move(restriction)});
  }
  return true;
}

/// Each step of a column away from its favoured bound adds its reduced cost to the bound.
std::vector<BoundChange> Search::reduced_cost_fixings(const lp::SafeBound& proof,
                                                      const Domain& domain) const {
  std::vector<BoundChange> changes;
  const double room = (cutoff_ - proof.bound) * (1 + 1e-12);
  if (!(room >= 0 && room < lp::kInfinity)) return changes;
  for (int j = 0; j < size_of(proof.reduced); ++j) {
    const auto [lower, upper] = domain.columns[j];
    const double reduced = proof.reduced[j];
    if (!(std::abs(reduced) * (upper - lower) > room) || !integer_[j]) continue;
    const double steps = std::floor(room / std::abs(reduced));
    if (reduced > 0 && lower > -lp::kInfinity) {
      changes.push_back({.index = j, .upper = lower + steps});
    } else if (reduced < 0 && upper < lp::kInfinity && !settings_.splits_columns) {
      changes.push_back({.index = j, .lower = upper - steps});
    }
  }
  return changes;
}

bool Search::fix_columns() {
  if (settings_.relax || !settings_.fix_by_reduced_cost) return true;
  forbidden_ = reduced_cost_fixings(proof_, domain_);
  plugin_.eliminate(*this);
  return restrict(std::exchange(forbidden_, {}), Narrowing::reduced_costs);
}

}  // namespace treecast::mip
