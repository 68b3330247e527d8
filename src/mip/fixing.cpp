#include "mip/fixing.hpp"

#include <cmath>
#include <utility>

namespace treecast::mip {

std::vector<BoundChange> reduced_cost_fixings(const lp::SafeBound& proof, const Domain& domain,
                                              const std::vector<bool>& integer, double cutoff,
                                              bool may_raise) {
  std::vector<BoundChange> changes;
  const double room = (cutoff - proof.bound) * (1 + 1e-12);
  if (!(room >= 0 && room < lp::kInfinity)) return changes;
  for (int j = 0; j < size_of(proof.reduced); ++j) {
    const auto [lower, upper] = domain.columns[j];
    const double reduced = proof.reduced[j];
    if (!(std::abs(reduced) * (upper - lower) > room) || !integer[j]) continue;
    const double steps = std::floor(room / std::abs(reduced));
    if (reduced > 0 && lower > -lp::kInfinity) {
      changes.push_back({.index = j, .upper = lower + steps});
    } else if (reduced < 0 && upper < lp::kInfinity && may_raise) {
      changes.push_back({.index = j, .lower = upper - steps});
    }
  }
  return changes;
}

std::vector<int> GlobalDomain::restrict(const Restriction& restriction,
                                        const ColumnSplits& splits) {
  if (restriction.changes.empty() && !restriction.branching_row) return {};
  const std::vector<Domain::Interval> before = domain_.columns;
  if (!domain_.narrow(restriction, splits)) is_empty_ = true;
  std::vector<int> zeroed;
  for (int j = 0; j < size_of(before); ++j) {
    if (domain_.columns[j].upper == 0 && before[j].upper != 0) zeroed.push_back(j);
  }
  return zeroed;
}

void GlobalDomain::keep_root_proof(lp::SafeBound proof, const Domain& domain, double cutoff) {
  root_proof_ = std::move(proof);
  root_domain_ = domain;
  root_cutoff_ = cutoff;
}

Restriction GlobalDomain::root_fixings(const std::vector<bool>& integer, double cutoff,
                                       bool may_raise) {
  if (cutoff >= root_cutoff_ || root_proof_.reduced.empty()) return {};
  root_cutoff_ = cutoff;
  return {reduced_cost_fixings(root_proof_, root_domain_, integer, cutoff, may_raise),
          size_of(root_proof_.reduced)};
}

}  // namespace treecast::mip
