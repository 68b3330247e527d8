// Dreyfus and Wagner's recursion with a front of (cost, latest start) in place of each cost. It has
// no bound, no reduction and no rounding of times, and shares no code with the solver.
//
// A way to serve a set from a vertex is two ways there for the parts of the set, or an arc and a
// way from its head. A wireless node becomes a chain with a vertex for each of its links, so that
// each step along the chain pays for the extra power. The best way from the source may use a link
// twice or reach a node twice. The fastest paths within it are then a tree that is no dearer and no
// later.

#include "fuzz/pareto_oracle.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <queue>
#include <set>

#include "fuzz/ways.hpp"

namespace treecast::fuzz {
namespace {

using Amount = long double;
constexpr Amount kBoundless = std::numeric_limits<Amount>::infinity();

class ParetoOracle {
 public:
  explicit ParetoOracle(const Problem& problem)
      : problem_(problem),
        kind_(limit_kind(problem)),
        ways_(ways_of(problem)),
        entering_(ways_.size()) {
    for (const std::vector<Way>& leaving : ways_) {
      const Way* cheaper = nullptr;
      for (const Way& way : leaving) {
        if (!problem.wireless) {
          entering_[way.to].push_back({way.from, way.cost, &way});
          continue;
        }
        const int level = static_cast<int>(entering_.size());
        entering_.push_back({cheaper != nullptr ? Step{level - 1, Amount{way.cost} - cheaper->cost}
                                                : Step{way.from, way.cost}});
        entering_[way.to].push_back({level, 0, &way});
        cheaper = &way;
      }
    }
    std::ranges::copy_if(std::set(problem.destinations.begin(), problem.destinations.end()),
                         std::back_inserter(targets_),
                         [&](int node) { return node != problem.source; });
  }

  std::optional<Result> solve() {
    fronts_.resize(size_t{1} << targets_.size(), std::vector<Front>(entering_.size()));
    for (size_t set = 1; set < fronts_.size(); ++set) fill_fronts(set);
    std::vector<const Way*> used;
    if (targets_.empty()) return tree_within(used);
    const Front& best = fronts_.back()[problem_.source];
    if (best.empty()) return std::nullopt;
    collect(best.front(), used);
    return tree_within(used);
  }

 private:
  struct Step {
    int from;
    Amount cost;
    const Way* way = nullptr;
  };
  struct Label {
    Amount cost;
    Amount latest;
    int vertex;
    const Way* way = nullptr;
    int first = -1;
    int second = -1;

    bool operator<(const Label& other) const {
      return cost != other.cost ? cost > other.cost : latest < other.latest;
    }
  };
  /// Labels, each dearer and later than the one before.
  using Front = std::vector<int>;

  Amount duration(const Way& way) const {
    if (kind_ == LimitKind::reliability)
      return -std::log(Amount{problem_.nodes[way.to].reliability});
    if (kind_ == LimitKind::delay) return Amount{problem_.nodes[way.from].delay} + way.delay;
    return kind_ == LimitKind::hops ? 1 : 0;
  }

  Amount deadline(int node) const {
    if (kind_ == LimitKind::reliability) {
      return std::log(Amount{problem_.nodes[problem_.source].reliability} /
                      *problem_.min_reliability) +
             kLimitTolerance;
    }
    if (kind_ == LimitKind::hops) return *problem_.max_hops;
    constexpr double kNone = std::numeric_limits<double>::infinity();
    return std::min(problem_.max_delay.value_or(kNone),
                    problem_.nodes[node].deadline.value_or(kNone)) *
           (1 + kLimitTolerance);
  }

  void join(const Front& first, const Front& second, std::vector<Label>& joined) const {
    for (auto a = first.begin(), b = second.begin(); a != first.end() && b != second.end();) {
      const Label& one = labels_[*a];
      const Label& other = labels_[*b];
      joined.push_back(
          {one.cost + other.cost, std::min(one.latest, other.latest), one.vertex, nullptr, *a, *b});
      ++(one.latest < other.latest ? a : b);
    }
  }

  void fill_fronts(size_t set) {
    std::vector<Label> starts;
    for (size_t k = 0; k < targets_.size(); ++k) {
      if (set == size_t{1} << k) starts.push_back({0, deadline(targets_[k]), targets_[k]});
    }
    for (size_t part = (set - 1) & set; part > (set ^ part); part = (part - 1) & set) {
      for (size_t vertex = 0; vertex < entering_.size(); ++vertex)
        join(fronts_[part][vertex], fronts_[set ^ part][vertex], starts);
    }
    const auto is_new = [&](const Label& label) {
      const Front& front = fronts_[set][label.vertex];
      return label.latest >= 0 && (front.empty() || label.latest > labels_[front.back()].latest);
    };
    for (std::priority_queue queue(starts.begin(), starts.end()); !queue.empty();) {
      const Label label = queue.top();
      queue.pop();
      if (!is_new(label)) continue;
      const int index = static_cast<int>(labels_.size());
      labels_.push_back(label);
      fronts_[set][label.vertex].push_back(index);
      for (const Step& step : entering_[label.vertex]) {
        const Amount latest = label.latest - (step.way != nullptr ? duration(*step.way) : 0);
        const Label longer{label.cost + step.cost, latest, step.from, step.way, index};
        if (is_new(longer)) queue.push(longer);
      }
    }
  }

  void collect(int index, std::vector<const Way*>& used) const {
    if (index < 0) return;
    if (labels_[index].way != nullptr) used.push_back(labels_[index].way);
    collect(labels_[index].first, used);
    collect(labels_[index].second, used);
  }

  Result tree_within(const std::vector<const Way*>& used) const {
    std::vector<Amount> arrival(ways_.size(), kBoundless);
    std::vector<const Way*> entry(ways_.size(), nullptr);
    arrival[problem_.source] = 0;
    for (size_t pass = 0; pass < used.size(); ++pass) {
      for (const Way* way : used) {
        if (arrival[way->from] + duration(*way) >= arrival[way->to]) continue;
        arrival[way->to] = arrival[way->from] + duration(*way);
        entry[way->to] = way;
      }
    }
    Result result{.status = Status::feasible, .objective = 0};
    std::map<int, double> powers;
    for (const int target : targets_) {
      const auto first = std::ssize(result.tree);
      for (const Way* way = std::exchange(entry[target], nullptr); way != nullptr;
           way = std::exchange(entry[way->from], nullptr)) {
        result.tree.insert(result.tree.begin() + first,
                           {problem_.nodes[way->from].id, problem_.nodes[way->to].id,
                            way->edge > 0 ? std::optional(way->edge) : std::nullopt});
        if (problem_.wireless) {
          powers[way->from] = std::max(powers[way->from], way->cost);
        } else {
          *result.objective += way->cost;
        }
      }
    }
    for (const auto& [node, power] : powers) {
      result.powers.push_back({problem_.nodes[node].id, power});
      *result.objective += power;
    }
    return result;
  }

  const Problem& problem_;
  LimitKind kind_;
  std::vector<std::vector<Way>> ways_;
  std::vector<std::vector<Step>> entering_;  ///< By vertex: the nodes, then the levels.
  std::vector<int> targets_;
  std::vector<Label> labels_;
  std::vector<std::vector<Front>> fronts_;  ///< By set of targets, then by vertex.
};

}  // namespace

std::optional<Result> optimum_by_pareto_fronts(const Problem& problem) {
  return ParetoOracle(problem).solve();
}

}  // namespace treecast::fuzz
