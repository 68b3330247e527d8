#include "cover/separate/estimate_separator.hpp"

#include <algorithm>

#include "cover/separate/early_copies.hpp"
#include "cover/separate/late_chains.hpp"
#include "cover/separate/stabiliser.hpp"

namespace treecast::cover {
namespace {

/// So that a flow which is short only by the estimate's error counts as whole.
constexpr double kAllowance = 1.03;

std::vector<double> without_noise(ColumnValues x, double factor) {
  constexpr double kNoise = 1e-3;
  std::vector<double> point;
  for (const ColumnId j : x.ids()) point.push_back(x[j] < kNoise ? 0 : factor * x[j]);
  return point;
}

}  // namespace

std::vector<mip::Cut> EstimateSeparator::cover_rows(const mip::Context& context) {
  constexpr double kLeastCheapShare = 0.05;
  const Network& network = expansion_.network();
  const bool sweeps = !network.wireless() && !network.timed() &&
                      size_of(network.destinations()) >= parameters_.estimate_sweep_destinations;
  // Augmenting paths would take long over what is spread thinly.
  const double thinning = sweeps ? 0.3 : 1;
  std::vector<double> point =
      without_noise(ColumnValues(context.values()), sweeps ? kAllowance : 1);
  add_cheap_columns(context,
                    {thinning * cheap_share_ * parameters_.estimate_cheap_value,
                     parameters_.estimate_cheap_cost, parameters_.cheap_columns},
                    point);
  const int wanted =
      context.depth() == 0 ? parameters_.estimate_cover_rows : parameters_.estimate_node_cover_rows;
  std::vector<mip::Cut> cuts = sweeps ? flows_.separate_in_one_sweep(ColumnValues(point))
                                      : flows_.separate_spread(ColumnValues(point), wanted);
  cheap_share_ *= 2 * size_of(cuts) < wanted ? 0.7 : 1.3;
  cheap_share_ = std::clamp(cheap_share_, kLeastCheapShare, 1.0);
  has_run_dry_ = 4 * size_of(cuts) < wanted && cheap_share_ < 0.5;
  return cuts;
}

std::vector<NodeTime> EstimateSeparator::late_chains(ColumnValues x) const {
  constexpr int kEnoughCopies = 10;
  constexpr int kMostHalvings = 6;
  ChainRounding rounding{parameters_.estimate_chain_use,
                         parameters_.estimate_fineness * parameters_.chain_lateness,
                         parameters_.estimate_fineness * parameters_.chain_grain};
  for (int halvings = 0;; ++halvings, rounding.lateness /= 2, rounding.grain /= 2) {
    std::vector<NodeTime> times = arrivals_on_late_chains(expansion_, x, rounding);
    std::erase_if(times, [&](NodeTime time) { return !expansion_.is_new(time); });
    if (!has_run_dry_ || size_of(times) >= kEnoughCopies || halvings == kMostHalvings) return times;
  }
}

Separation EstimateSeparator::by_flows(ColumnValues x) {
  const std::vector<double> point = without_noise(x, kAllowance);
  Separation found = flows_.separate(ColumnValues(point));
  std::erase_if(found.late_arrivals, [&](NodeTime time) { return !expansion_.is_new(time); });
  for (const double grain : {0.5, 0.1, 0.02}) {
    std::vector<NodeTime> coarsest =
        spaced_arrivals(expansion_, found.late_arrivals, grain * parameters_.chain_grain);
    if (coarsest.empty()) continue;
    found.late_arrivals = std::move(coarsest);
    break;
  }
  return found;
}

}  // namespace treecast::cover
