#include "heuristics/local_search.hpp"

#include <algorithm>
#include <cmath>

namespace treecast::heuristics {

LocalSearch::LocalSearch(const Network& network, const Windows& windows,
                         const Parameters& parameters, const Budget& budget, std::uint64_t seed)
    : network_(network),
      parameters_(parameters),
      budget_(budget),
      random_(seed),
      repair_(network, windows, parameters, budget),
      plain_(PlainAnnealing::of(network, parameters)),
      current_(network),
      trial_(network),
      child_count_(network.node_count()),
      some_child_(network.node_count()),
      seen_(network.node_count()) {}

bool LocalSearch::construct(std::span<const float> guide, double noise) {
  trial_ = Purchase(network_);
  return repair_.grow(trial_, {guide, noise, random_.next()}) && adopt_trial();
}

bool LocalSearch::start_from(const std::vector<int>& arcs) {
  trial_ = Purchase(network_);
  for (const int a : arcs) trial_.buy(a);
  return repair_.connect(trial_, network_.destinations(), {}, kInfiniteCost) && adopt_trial();
}

bool LocalSearch::adopt_trial() {
  if (network_.wireless()) lower_powers(true);
  current_cost_ = trial_.prune();
  work_ += trial_.take_work();
  current_ = trial_;
  best_ = {current_.tree(), current_cost_};
  count_children();
  return true;
}

/// Lists in `nearby_` up to `wanted` nodes near `centre` that have something to ruin.
void LocalSearch::collect_around(int centre, int wanted) {
  nearby_.clear();
  seen_.clear();
  seen_.insert(centre);
  queue_.assign(1, centre);
  const auto reach = [&](int node) {
    if (seen_.insert(node)) queue_.push_back(node);
  };
  // Only the cheapest few arcs count as near, which matters in dense networks.
  for (int k = 0; k < size_of(queue_) && size_of(nearby_) < wanted; ++k) {
    std::swap(queue_[k], queue_[k + random_.below(std::min(size_of(queue_) - k, 4))]);
    const int node = queue_[k];
    const int parent = current_.parents()[node];
    if (network_.wireless() ? current_.power(node) > 0 : parent >= 0) nearby_.push_back(node);
    if (parent >= 0) reach(network_.arc(parent).tail);
    const IndexRange arcs = network_.out(node);
    for (int a = arcs.first; a < std::min(arcs.last, arcs.first + parameters_.ruin_neighbours);
         ++a) {
      reach(network_.arc(a).head);
    }
  }
  work_ += size_of(queue_);
}

/// Accepts a neighbour that is less than `tolerance` dearer.
bool LocalSearch::step(Cost tolerance) {
  trial_ = current_;
  work_ += network_.node_count() / 4 + (network_.wireless() ? 0 : network_.link_count() / 32) + 50;
  repair_.bought().clear();
  int forced = -1;
  const Cost freed = network_.wireless() ? ruin_wireless() : ruin_wired(forced);
  trial_.recompute();

  targets_.clear();
  for (const int node : network_.destinations()) {
    if (!trial_.is_served(node)) targets_.push_back(node);
  }
  random_.shuffle(targets_);
  if (network_.timed() && !targets_.empty() && random_.chance(0.5)) {
    // The path that suits the most pressed destination often suits the others.
    std::iter_swap(targets_.begin(), std::ranges::min_element(targets_, {}, [&](int node) {
                     return network_.deadline(node) - current_.arrivals()[node];
                   }));
  }
  const Bias bias{{},
                  random_.chance(0.5) ? parameters_.slight_noise : parameters_.strong_noise,
                  random_.next()};
  // Pruning afterwards may free more, so the repair may spend beyond what the ruin freed.
  Cost allowance = 1.5 * freed + tolerance + current_cost_ / size_of(current_.tree());
  if (forced >= 0 && !trial_.is_reached(forced)) repair_.connect(trial_, forced, bias, allowance);
  const bool repaired = repair_.connect(trial_, targets_, bias, allowance);
  if (repaired && network_.wireless()) lower_powers(false);
  const Cost cost = repaired ? trial_.prune() : kInfiniteCost;
  work_ += trial_.take_work();
  if (cost > current_cost_ + tolerance) return false;
  std::swap(current_, trial_);
  current_cost_ = cost;
  count_children();
  return true;
}

void LocalSearch::improve(double sweeps, std::int64_t most_work, Cost bound) {
  bound = std::max(bound, 0.0);
  if (best_.cost <= bound) return;
  const double steps = sweeps * size_of(current_.tree());
  const Cost hottest = parameters_.heat * current_cost_ / size_of(current_.tree());
  const std::int64_t work_before = work();
  if (plain_) plain_->start_from(best_);
  for (std::int64_t count = 0; (plain_ ? plain_->best_cost() : best_.cost) > bound; ++count) {
    const double done =
        std::max(static_cast<double>(count) / steps,
                 static_cast<double>(work() - work_before) / static_cast<double>(most_work));
    if (done >= 1 || budget_.exhausted()) break;
    const Cost tolerance = -hottest * (1 - done) * std::log(1 - random_.unit());
    if (plain_) {
      plain_->step(tolerance, random_);
    } else if (step(tolerance) && current_cost_ < best_.cost) {
      best_ = {current_.tree(), current_cost_};
    }
  }
  if (plain_) best_ = plain_->take_best();
}

}  // namespace treecast::heuristics
