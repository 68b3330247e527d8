// Ruin and repair under simulated annealing, for all six problems.
//
// A step removes part of the tree around a random node (key paths if wired, transmissions if
// wireless), reconnects the destinations that lost their service by cheapest timely paths at
// slightly noisy prices, and drops what is no longer needed. A dearer tree is accepted with a
// chance that falls to nothing by the end, which lets the search leave a local optimum. Each step
// ends with every destination served in time, so there is always a tree to give.

#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "graph/paths.hpp"
#include "graph/tree.hpp"
#include "heuristics/plain_annealing.hpp"
#include "heuristics/repair.hpp"
#include "util/budget.hpp"
#include "util/random.hpp"

namespace treecast::heuristics {

class LocalSearch {
 public:
  LocalSearch(const Network& network, const Windows& windows, const Parameters& parameters,
              const Budget& budget, std::uint64_t seed);

  /// Starts from a tree built greedily, each arc's price scaled by its `guide` if there is one.
  /// False if the network has no tree.
  bool construct(std::span<const float> guide, double noise);
  /// Starts from these arcs, completed if they do not serve everyone.
  bool start_from(const std::vector<int>& arcs);
  /// Anneals for `sweeps` steps for each arc of the tree, until it has scanned `most_work` arcs, or
  /// until a tree costs no more than `bound`.
  void improve(double sweeps, std::int64_t most_work, Cost bound = 0);

  /// The best tree since the last start. Its arcs are in no order.
  const Tree& best() const { return best_; }
  std::int64_t work() const { return work_ + repair_.work() + (plain_ ? plain_->work() : 0); }

 private:
  bool adopt_trial();
  bool step(Cost tolerance);
  void collect_around(int centre, int wanted);

  // wired_moves.cpp
  void count_children();
  Cost cut_key_path(int node);
  Cost ruin_wired(int& forced);

  // wireless_moves.cpp
  Cost ruin_wireless();
  void lower_powers(bool everywhere);
  Cost raise_power(int node);

  const Network& network_;
  const Parameters& parameters_;
  const Budget& budget_;
  Random random_;
  Repair repair_;
  std::optional<PlainAnnealing> plain_;  ///< Takes the steps where it applies.
  Purchase current_;
  Purchase trial_;
  Cost current_cost_ = 0;
  Tree best_;
  std::int64_t work_ = 0;

  std::vector<int> child_count_;
  std::vector<int> some_child_;
  std::vector<int> nearby_;
  std::vector<int> queue_;
  std::vector<int> targets_;
  MarkSet seen_;
};

}  // namespace treecast::heuristics
