// Reduced-cost fixing. By weak duality, a solution costs at least the LP's bound plus, for each
// column, its reduced cost times its distance from the bound that this cost favours. So an integer
// column can move only as many steps from there as fit between the bound and the cutoff.

#pragma once

#include <vector>

#include "lp/safe_bound.hpp"
#include "mip/domain.hpp"

namespace treecast::mip {

/// What `proof`, a bound over `domain`, rules out. A column that may be split is never raised, as
/// its cases may pass to a new column.
std::vector<BoundChange> reduced_cost_fixings(const lp::SafeBound& proof, const Domain& domain,
                                              const std::vector<bool>& integer, double cutoff,
                                              bool may_raise);

/// The bounds that hold in the whole tree. The root's last reduced costs tighten them further
/// whenever the cutoff falls.
class GlobalDomain {
 public:
  explicit GlobalDomain(const lp::Model& model) : domain_(model), root_domain_(domain_) {}

  const Domain& domain() const { return domain_; }
  bool is_empty() const { return is_empty_; }

  /// Returns the columns that this fixes at zero.
  std::vector<int> restrict(const Restriction& restriction, const ColumnSplits& splits);
  void split(int parent) { domain_.columns.push_back(domain_.columns[parent]); }

  void keep_root_proof(lp::SafeBound proof, const Domain& domain, double cutoff);
  /// What that proof rules out at this cutoff; nothing if it was asked at this one before.
  Restriction root_fixings(const std::vector<bool>& integer, double cutoff, bool may_raise);

 private:
  Domain domain_;
  bool is_empty_ = false;
  lp::SafeBound root_proof_;
  Domain root_domain_;
  double root_cutoff_ = lp::kInfinity;
};

}  // namespace treecast::mip
