// Buys paths until every destination is served.
//
// A path may start wherever the message already is, at the time that it gets there, and what is
// bought already costs nothing more. Buying only ever makes arrivals sooner, so a destination that
// is served stays served.

#pragma once

#include <span>
#include <vector>

#include "graph/constrained_path.hpp"
#include "graph/paths.hpp"
#include "heuristics/purchase.hpp"
#include "run/parameters.hpp"
#include "util/budget.hpp"
#include "util/random.hpp"

namespace treecast::heuristics {

/// Prices as a search sees them: the true ones, scaled by a guide and by noise.
struct Bias {
  std::span<const float> guide;  ///< By arc; empty for none.
  double noise = 0;              ///< Each link's price is scaled by 1 ± this.
  std::uint64_t seed = 0;
};

/// From 1 - `noise` to 1 + `noise`, and the same each time for a link and a seed.
inline double noise_factor(int link, double noise, std::uint64_t seed) {
  const std::uint64_t word = (seed + link) * 0x9e3779b97f4a7c15ULL;
  return 1 + noise * (2 * to_unit((word ^ (word >> 29U)) * 0xbf58476d1ce4e5b9ULL) - 1);
}

class Repair {
 public:
  Repair(const Network& network, const Windows& windows, const Parameters& parameters,
         const Budget& budget);

  /// Buys the cheapest timely path to each unserved one of `targets`, in their order. False, with
  /// the purchase half done, if that would cost more than `allowance`.
  bool connect(Purchase& purchase, std::span<const int> targets, const Bias& bias, Cost allowance);
  /// The same for a node that need not be a destination. Reduces the allowance by the price.
  bool connect(Purchase& purchase, int target, const Bias& bias, Cost& allowance);
  /// Serves all destinations, nearest first: Takahashi and Matsuyama's shortest path heuristic.
  bool grow(Purchase& purchase, const Bias& bias);

  /// The arcs bought since the last call.
  std::vector<int>& bought() { return bought_; }
  std::int64_t work() const { return finder_.work() + work_; }

 private:
  Cost biased_price(const Purchase& purchase, int a, const Bias& bias) const;
  bool should_give_up(std::int64_t work_before) const;
  void buy_fastest_path(Purchase& purchase, int target);

  const Network& network_;
  const Windows& windows_;
  const Parameters& parameters_;
  const Budget& budget_;
  ConstrainedPath finder_;
  std::vector<int> fastest_parent_;
  std::vector<int> bought_;
  std::int64_t work_ = 0;
};

}  // namespace treecast::heuristics
