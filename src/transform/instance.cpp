#include "transform/instance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>

#include "graph/paths.hpp"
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
  std::vector<Arc> arcs = !problem.is_layout() ? link_arcs()
                          : nearest            ? nearest_arcs(problem, *nearest, poll)
                                               : layout_arcs(problem, poll);
  std::vector<Time> deadlines = assign_times(arcs);
  network_ = Network(std::move(arcs), problem.source, std::move(deadlines), problem.wireless, poll);
}

std::vector<Arc> Instance::link_arcs() const {
  std::vector<Arc> arcs;
  arcs.reserve(2 * problem_.links.size());
  for (int k = 0; k < size_of(problem_.links); ++k) {
    const Link& link = problem_.links[k];
    if (link.from == link.to || !in_range(problem_, link.from, link.to)) continue;
    if (link.to != problem_.source) arcs.push_back({link.from, link.to, link.cost, 0, k});
    if (link.from != problem_.source && !link.directed) {
      arcs.push_back({link.to, link.from, link.cost, 0, k});
    }
  }
  return arcs;
}

double Instance::resource(const Arc& arc) const {
  if (kind_ == LimitKind::none) return 0;
  if (kind_ == LimitKind::hops) return 1;
  if (kind_ == LimitKind::reliability) return -std::log(problem_.nodes[arc.head].reliability);
  const double own = problem_.is_layout()
                         ? problem_.delay_per_distance * distance(problem_, arc.tail, arc.head)
                         : problem_.links[arc.link].delay;
  return problem_.nodes[arc.tail].delay + own;
}

double Instance::start() const {
  return kind_ == LimitKind::reliability ? -std::log(problem_.nodes[problem_.source].reliability)
                                         : 0;
}

double Instance::deadline(int node) const {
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

/// Gives the arcs their fixed-point times, rounded up, and returns the nodes' deadlines.
std::vector<Time> Instance::assign_times(std::vector<Arc>& arcs) {
  std::vector<double> slowest_entry(problem_.nodes.size(), 0);
  for (const Arc& arc : arcs) {
    slowest_entry[arc.head] = std::max(slowest_entry[arc.head], resource(arc));
  }
  // No simple path takes longer than this.
  const double longest_path =
      std::accumulate(slowest_entry.begin(), slowest_entry.end(), 0.0) * (1 + 1e-9);
  const auto allowance = [&](int node) {
    return std::min(tolerant_deadline(node) - start(), longest_path);
  };

  std::vector<Time> deadlines(problem_.nodes.size(), kNoTime);
  bool binds = false;
  double largest = 0;
  double least_positive = kInfiniteCost;
  for (const int node : problem_.destinations) {
    if (node == problem_.source) continue;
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
  for (const int node : problem_.destinations) {
    deadlines[node] =
        allowance(node) < 0 ? -1 : to_time(in_units(std::min(allowance(node), largest)));
  }
  return deadlines;
}

void Instance::describe(const Tree& tree, Result& result) const {
  result.objective = tree.cost;
  result.tree.clear();
  result.powers.clear();
  std::vector<int> place(problem_.nodes.size(), -1);
  for (const int a : tree.arcs) {
    const Arc& arc = network_.arc(a);
    const std::string& tail = problem_.nodes[arc.tail].id;
    result.tree.push_back({tail, problem_.nodes[arc.head].id,
                           problem_.is_layout() ? std::nullopt : std::optional(arc.link + 1)});
    if (!problem_.wireless) continue;
    if (place[arc.tail] < 0) {
      place[arc.tail] = size_of(result.powers);
      result.powers.push_back({tail, 0});
    }
    double& power = result.powers[place[arc.tail]].power;
    power = std::max(power, arc.cost);
  }
}

void Instance::explain_infeasibility(Result& result) const {
  const std::vector<Time> earliest = fastest_paths(network_).distance;
  const std::vector<double> least = shortest_paths(network_, kInfiniteCost, [&](int a) {
                                      return resource(network_.arc(a));
                                    }).distance;
  const auto in_user_terms = [&](double amount) -> std::optional<double> {
    if (amount == kInfiniteCost) return std::nullopt;
    return kind_ == LimitKind::reliability ? std::exp(-amount) : amount;
  };
  double needed = 0;
  for (const int node : network_.destinations()) {
    needed = std::max(needed, start() + least[node]);
    if (earliest[node] <= network_.deadline(node)) continue;
    result.unserved.push_back({problem_.nodes[node].id, in_user_terms(start() + least[node]),
                               kind_ == LimitKind::reliability ? problem_.min_reliability
                                                               : in_user_terms(deadline(node))});
  }
  if (kind_ != LimitKind::none) result.feasible_limit = in_user_terms(needed);
}

std::vector<int> Instance::arcs_of(const Result& result) const {
  std::unordered_map<std::string_view, int> index;
  for (int v = 0; v < size_of(problem_.nodes); ++v) index[problem_.nodes[v].id] = v;
  std::vector<Cost> power(problem_.nodes.size(), problem_.wireless ? 0 : kInfiniteCost);
  for (const Power& entry : result.powers) power[index.at(entry.node)] = entry.power * (1 + 1e-9);
  std::vector<int> arcs;
  for (const TreeArc& wanted : result.tree) {
    const int tail = index.at(wanted.from);
    for (const int a : network_.in(index.at(wanted.to))) {
      const Arc& arc = network_.arc(a);
      const bool right_link = !wanted.edge || problem_.is_layout() || arc.link == *wanted.edge - 1;
      if (arc.tail == tail && right_link && arc.cost <= power[tail]) arcs.push_back(a);
    }
  }
  return arcs;
}

}  // namespace treecast
