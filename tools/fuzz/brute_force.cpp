// Joins the destinations one after another, each by every simple path from the tree so far.

#include "fuzz/brute_force.hpp"

#include <algorithm>
#include <limits>

#include "fuzz/ways.hpp"

namespace treecast::fuzz {

namespace {

constexpr double kNoBest = std::numeric_limits<double>::infinity();

class TreeEnumerator {
 public:
  TreeEnumerator(const Problem& problem, std::function<void(const Result&)> visit,
                 bool only_improving)
      : problem_(problem),
        kind_(limit_kind(problem)),
        visit_(std::move(visit)),
        only_improving_(only_improving),
        count_(static_cast<int>(problem.nodes.size())),
        ways_(ways_of(problem)),
        entry_(count_, nullptr),
        measure_(count_, 0) {
    measure_[problem.source] =
        kind_ == LimitKind::reliability ? problem.nodes[problem.source].reliability : 0;
  }

  void join(size_t next) {
    if (next == problem_.destinations.size()) {
      report();
      return;
    }
    const int target = problem_.destinations[next];
    if (is_in_tree(target)) {
      if (target == problem_.source || is_served(target)) join(next + 1);
      return;
    }
    for (int start = 0; start < count_; ++start) {
      if (is_in_tree(start)) walk(start, next);
    }
  }

 private:
  bool is_in_tree(int node) const { return node == problem_.source || entry_[node] != nullptr; }

  bool is_served(int node) const {
    if (kind_ == LimitKind::reliability)
      return measure_[node] >= *problem_.min_reliability * (1 - kLimitTolerance);
    if (kind_ == LimitKind::hops) return measure_[node] <= *problem_.max_hops;
    const double limit = std::min(problem_.max_delay.value_or(kNoBest),
                                  problem_.nodes[node].deadline.value_or(kNoBest));
    return measure_[node] <= limit * (1 + kLimitTolerance);
  }

  /// What each node pays: for its costliest child, or for all of them.
  std::vector<double> payments() const {
    std::vector<double> paid(count_, 0);
    for (const Way* way : entry_) {
      if (way != nullptr)
        paid[way->from] =
            problem_.wireless ? std::max(paid[way->from], way->cost) : paid[way->from] + way->cost;
    }
    return paid;
  }

  double cost() const {
    double total = 0;
    for (const double paid : payments()) total += paid;
    return total;
  }

  void walk(int from, size_t next) {
    for (const Way& way : ways_[from]) {
      if (is_in_tree(way.to)) continue;
      entry_[way.to] = &way;
      measure_[way.to] =
          kind_ == LimitKind::reliability ? measure_[from] * problem_.nodes[way.to].reliability
          : kind_ == LimitKind::delay     ? measure_[from] + problem_.nodes[from].delay + way.delay
                                          : measure_[from] + 1;
      if (!only_improving_ || cost() < best_) {
        if (way.to == problem_.destinations[next]) {
          join(next);
        } else {
          walk(way.to, next);
        }
      }
      entry_[way.to] = nullptr;
    }
  }

  void report() {
    Result tree{.status = Status::feasible, .objective = best_ = cost()};
    const std::vector<double> paid = payments();
    std::vector<int> order{problem_.source};
    for (size_t k = 0; k < order.size(); ++k) {
      const std::string& sender = problem_.nodes[order[k]].id;
      const size_t before = order.size();
      for (const Way* way : entry_) {
        if (way == nullptr || way->from != order[k]) continue;
        tree.tree.push_back({sender, problem_.nodes[way->to].id,
                             way->edge > 0 ? std::optional(way->edge) : std::nullopt});
        order.push_back(way->to);
      }
      if (problem_.wireless && order.size() > before)
        tree.powers.push_back({sender, paid[order[k]]});
    }
    visit_(tree);
  }

  const Problem& problem_;
  LimitKind kind_;
  std::function<void(const Result&)> visit_;
  bool only_improving_;
  int count_;
  std::vector<std::vector<Way>> ways_;
  std::vector<const Way*> entry_;
  std::vector<double> measure_;
  double best_ = kNoBest;
};

}  // namespace

void for_each_tree(const Problem& problem, const std::function<void(const Result&)>& visit) {
  TreeEnumerator(problem, visit, false).join(0);
}

std::optional<Result> brute_force(const Problem& problem) {
  std::optional<Result> best;
  TreeEnumerator(
      problem, [&](const Result& tree) { best = tree; }, true)
      .join(0);
  return best;
}

}  // namespace treecast::fuzz
