#include "reduce/levels.hpp"

#include <algorithm>

#include "util/assert.hpp"
#include "util/parallel.hpp"

namespace treecast::reduce {
namespace {

/// The saving must be more than rounding could fake.
constexpr double kStrictlyLess = 1 - 1e-12;

/// Walks up one node's levels with a set of transmissions that reaches everything so far.
class RelayPlan {
 public:
  RelayPlan(const Network& network, int most_relays)
      : network_(network),
        most_relays_(most_relays),
        covered_(network.node_count()),
        power_(network.node_count(), 0) {}

  void judge_levels(int node, std::vector<char>& dominated) {
    covered_.clear();
    covered_.insert(node);
    restart(node, 0);
    const IndexRange arcs = network_.out(node);
    Cost previous_level = 0;
    for (int first = arcs.first, last = first; first < arcs.last; first = last) {
      const Cost level = network_.arc(first).cost;
      while (last < arcs.last && network_.arc(last).cost == level) ++last;
      for (int a = first; a < last; ++a) {
        reach(network_.arc(a).head, node, a == first ? previous_level : kInfiniteCost);
      }
      if (total_ < kStrictlyLess * level) {
        std::fill(dominated.begin() + first, dominated.begin() + last, 1);
      } else {
        restart(node, level);
      }
      previous_level = level;
    }
  }

 private:
  void restart(int node, Cost power) {
    for (const int relay : relays_) power_[relay] = 0;
    relays_.clear();
    total_ = largest_ = 0;
    raise(node, power);
  }

  void raise(int node, Cost power) {
    if (power <= power_[node]) return;
    if (power_[node] == 0) relays_.push_back(node);
    total_ += power - power_[node];
    power_[node] = power;
    largest_ = std::max(largest_, power);
  }

  /// Adds the least power that reaches `target`; or, if cheaper, starts over from `node` alone at
  /// `plain_power` with one relay.
  void reach(int target, int node, Cost plain_power) {
    if (covered_.contains(target)) return;
    const Arc* nearest = nullptr;
    const Arc* best = nullptr;
    Cost least = kInfiniteCost;
    // Any relay gives a valid plan, so a large network looks at only the nearest few.
    int looks = 8 + most_relays_ / network_.node_count();
    for (const int a : network_.in(target)) {
      const Arc& arc = network_.arc(a);
      if (arc.cost - largest_ >= least || least <= 0 || (best != nullptr && --looks < 0)) break;
      if (!covered_.contains(arc.tail)) continue;
      if (nearest == nullptr) nearest = &arc;
      if (arc.cost - power_[arc.tail] >= least) continue;
      least = arc.cost - power_[arc.tail];
      best = &arc;
    }
    covered_.insert(target);
    if (best == nullptr) return;  // Cannot happen: `node` itself has an arc to the target.
    if (plain_power + nearest->cost < total_ + std::max(least, 0.0)) {
      restart(node, plain_power);
      best = nearest;
    }
    raise(best->tail, best->cost);
  }

  const Network& network_;
  int most_relays_;
  MarkSet covered_;
  std::vector<Cost> power_;
  std::vector<int> relays_;
  Cost total_ = 0;
  Cost largest_ = 0;
};

}  // namespace

int level_count(const Network& network) {
  int count = 0;
  for (int a = 0; a < network.arc_count(); ++a) {
    const Arc& arc = network.arc(a);
    count +=
        static_cast<int>(a == network.out(arc.tail).first || arc.cost != network.arc(a - 1).cost);
  }
  return count;
}

std::vector<char> dominated_levels(const Network& network, const Config& config,
                                   const Budget& budget) {
  TREECAST_ASSERT(!network.timed(),
                  "relays take time, so level dominance needs a network with no limit");
  std::vector<char> dominated(network.arc_count(), 0);
  std::vector<RelayPlan> plans(
      config.threads, RelayPlan(network, config.parameters(network).level_dominance_relays));
  parallel_for(network.node_count(), config.threads, [&](int node, int worker) {
    if (!budget.exhausted()) plans[worker].judge_levels(node, dominated);
  });
  return dominated;
}

ReducedNetwork without_levels(const Network& network, const std::vector<char>& removed,
                              const std::vector<char>& dominated) {
  std::vector<Arc> arcs;
  std::vector<int> original;  // By link.
  for (int node = 0; node < network.node_count(); ++node) {
    Cost level = kInfiniteCost;
    for (int a = network.out(node).last - 1; a >= network.out(node).first; --a) {
      if (removed[a]) continue;
      const Arc& arc = network.arc(a);
      if (!dominated[a]) level = arc.cost;
      if (level == kInfiniteCost) continue;
      arcs.push_back({arc.tail, arc.head, level, arc.time, size_of(original)});
      original.push_back(a);
    }
  }
  ReducedNetwork reduced{Network(std::move(arcs), network.source(), network.deadlines(), true)};
  std::vector<int> original_of_arc;
  original_of_arc.reserve(original.size());
  for (const Arc& arc : reduced.network.arcs()) original_of_arc.push_back(original[arc.link]);
  reduced.lift = [original_of_arc = std::move(original_of_arc)](std::vector<int> chosen) {
    for (int& a : chosen) a = original_of_arc[a];
    return chosen;
  };
  return reduced;
}

}  // namespace treecast::reduce
