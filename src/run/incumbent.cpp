#include "run/incumbent.hpp"

#include <algorithm>
#include <cmath>

#include "mip/cutoff.hpp"
#include "util/assert.hpp"

namespace treecast {

Incumbent::Incumbent(const Network& network, bool round_bounds) : round_bounds_(round_bounds) {
  mip::CommonStep common;
  for (const Arc& arc : network.arcs()) common.add(arc.cost);
  common.add(network.constant());
  step_ = common.step();
}

void Incumbent::set_ceiling(Cost cost) {
  ceiling_ = cost;
  if (step_ == 0) return;
  // Its tree may have arcs that this network lacks.
  mip::CommonStep common;
  common.add(step_);
  common.add(cost);
  step_ = common.step();
}

Cost Incumbent::cutoff() const { return mip::cutoff_below(cost_to_beat(), step_, cost_to_beat()); }

void Incumbent::replace(Tree tree, FoundBy found_by) {
  TREECAST_ASSERT(tree.cost <= cost(), "the cutoff never rises");
  tree_ = std::move(tree);
  found_by_ = found_by;
  bound_ = std::min(bound_, cost());
}

void Incumbent::raise_bound(Cost bound) {
  TREECAST_ASSERT(!std::isnan(bound), "a bound is a number");
  if (round_bounds_) bound = bound > cutoff() ? cost() : mip::round_bound_up(bound, step_);
  bound_ = std::min(std::max(bound_, bound), cost());
}

}  // namespace treecast
