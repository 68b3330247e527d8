#include "transform/instance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "problem/geometry.hpp"
#include "problem/size_limits.hpp"
#include "transform/layout_arcs.hpp"
#include "treecast/error.hpp"

namespace treecast {
namespace {

constexpr double kWidestDeadlineRatio = 1e7;
// Each arc is rounded up by less than one unit. The longest path must lose no more than a sliver of
// the earliest deadline.
static_assert(kMostNodes <
              kSliver * static_cast<double>(kLatestDeadline) / 2 / kWidestDeadlineRatio);

}  // namespace

Instance::Instance(const Problem& problem, const Budget& budget, std::optional<int> nearest)
    : problem_(problem), kind_(limit_kind(problem)) {
  // A smaller one takes no time, and so always gives a tree.
  constexpr int kLargeLayout = 1000;
  constexpr int kManyLinks = 1'000'000;
  const bool is_large = problem.is_layout() ? size_of(problem.nodes) > kLargeLayout
                                            : size_of(problem.links) > kManyLinks;
  const std::function<void()> poll = [&] {
    if (is_large && budget.exhausted()) throw Stopped();
  };
  Draft draft(problem, !problem.is_layout() ? link_arcs()
                       : nearest            ? nearest_arcs(problem, *nearest, poll)
                       : problem.power_levels.empty()
                           ? layout_arcs(problem, poll)
                           : layout_arcs(within_highest_level(problem), poll));
  for (const auto step :
       {round_up_to_levels, silence_leaves, charge_nodes, add_prizes, join_sources}) {
    step(draft);
    poll();
  }
  roles_ = std::move(draft.roles);
  helpers_ = std::move(draft.helpers);
  added_links_ = std::move(draft.added_links);
  first_added_link_ = draft.first_added_link;
  std::vector<Time> deadlines = assign_times(draft.arcs);
  network_ =
      Network(std::move(draft.arcs), draft.root(), std::move(deadlines), problem.wireless, poll);
}

std::vector<Arc> Instance::link_arcs() const {
  std::vector<Arc> arcs;
  arcs.reserve(2 * problem_.links.size());
  for (int k = 0; k < size_of(problem_.links); ++k) {
    const Link& link = problem_.links[k];
    if (link.from == link.to || !in_range(problem_, link.from, link.to)) continue;
    if (link.reliability == 0 && kind_ == LimitKind::reliability) continue;
    arcs.push_back({link.from, link.to, link.cost, 0, k});
    if (!link.directed) arcs.push_back({link.to, link.from, link.cost, 0, k});
  }
  return arcs;
}

Cost Instance::own_cost(const Arc& arc) const {
  const Cost needed = problem_.is_layout()
                          ? power_for(problem_, squared_distance(problem_, arc.tail, arc.head))
                          : problem_.links[link_of(arc)].cost;
  return level_for(problem_, needed).value_or(needed);
}

double Instance::resource(const Arc& arc) const {
  if (kind_ == LimitKind::none || helper(arc.head) != nullptr) return 0;
  if (kind_ == LimitKind::reliability) {
    const double of_link =
        is_users(arc) && !problem_.is_layout() ? problem_.links[link_of(arc)].reliability : 1;
    return -std::log(problem_.nodes[arc.head].reliability) - (of_link < 1 ? std::log(of_link) : 0);
  }
  if (!is_users(arc)) return 0;
  if (kind_ == LimitKind::hops) return 1;
  const double own = problem_.is_layout()
                         ? problem_.delay_per_distance * distance(problem_, arc.tail, arc.head)
                         : problem_.links[link_of(arc)].delay;
  return problem_.nodes[arc.tail].delay + own;
}

double Instance::start() const {
  return kind_ == LimitKind::reliability && helpers_.empty()
             ? -std::log(problem_.nodes[problem_.source].reliability)
             : 0;
}

double Instance::deadline(int node) const {
  if (const Helper* own = helper(node)) return own->node < 0 ? 0 : deadline(own->node);
  if (kind_ == LimitKind::hops) return *problem_.max_hops;
  if (kind_ == LimitKind::reliability) return -std::log(*problem_.min_reliability);
  return std::min(problem_.max_delay.value_or(kInfiniteCost),
                  problem_.nodes[node].deadline.value_or(kInfiniteCost));
}

double Instance::tolerant_deadline(int node) const {
  if (kind_ == LimitKind::hops) return deadline(node);
  return kind_ == LimitKind::reliability ? deadline(node) + kSolverTolerance
                                         : deadline(node) * (1 + kSolverTolerance);
}

/// Those whose paths take time.
std::vector<int> Instance::destinations() const {
  std::vector<int> nodes = indices(size_of(roles_) + size_of(helpers_));
  std::erase_if(nodes, [&](int node) {
    return helper(node) != nullptr ? helper(node)->kind != Helper::Kind::prize
                                   : role(node) != Role::destination;
  });
  return nodes;
}

/// Gives the arcs their fixed-point times, rounded up, and returns the nodes' deadlines.
std::vector<Time> Instance::assign_times(std::vector<Arc>& arcs) {
  std::vector<double> slowest_entry(roles_.size() + helpers_.size(), 0);
  for (const Arc& arc : arcs) {
    slowest_entry[arc.head] = std::max(slowest_entry[arc.head], resource(arc));
  }
  // No simple path takes longer than this.
  const double longest_path =
      std::accumulate(slowest_entry.begin(), slowest_entry.end(), 0.0) * (1 + 1e-9);
  const auto allowance = [&](int node) {
    return std::min(tolerant_deadline(node) - start(), longest_path);
  };

  std::vector<Time> deadlines(roles_.size(), kNoTime);
  for (const Helper& one : helpers_)
    deadlines.push_back(one.kind == Helper::Kind::fees ? 0 : kNoTime);
  bool binds = false;
  double largest = 0;
  double least_positive = kInfiniteCost;
  for (const int node : destinations()) {
    deadlines[node] = 0;
    binds = binds || allowance(node) < longest_path;
    largest = std::max(largest, allowance(node));
    if (allowance(node) > 0) least_positive = std::min(least_positive, allowance(node));
  }
  if (!binds) return deadlines;
  if (largest > kWidestDeadlineRatio * least_positive) {
    throw InputError(fmt::format(
        "the destinations' deadlines (or, where there is none, the longest possible delay) range "
        "from {:g} to {:g}; a ratio above {:g} is not supported",
        least_positive, largest, kWidestDeadlineRatio));
  }
  time_shift_ = largest > 0 ? kDeadlineBits - 1 - std::ilogb(largest) : 0;
  const double sliver = kSliver * std::ldexp(least_positive, time_shift_);
  const bool may_be_coarse = std::ldexp(size_of(problem_.nodes), kFineBits) < sliver;
  const int unused_bits = may_be_coarse ? kFineBits : 0;
  const auto in_units = [&](double amount) {
    return std::ldexp(amount, time_shift_ - unused_bits);
  };
  const auto to_time = [&](double units) {
    // The wide conversion is a library call.
    return may_be_coarse ? Time{static_cast<std::int64_t>(units)} << kFineBits
                         : static_cast<Time>(units);
  };
  for (Arc& arc : arcs) {
    const double amount = resource(arc);
    arc.time = amount > largest ? kNever
               : amount > 0     ? to_time(std::max(std::ceil(in_units(amount)), 1.0))
                                : 0;
  }
  for (const int node : destinations()) {
    deadlines[node] =
        allowance(node) < 0 ? -1 : to_time(in_units(std::min(allowance(node), largest)));
  }
  return deadlines;
}

}  // namespace treecast
