// Joins the destinations one after another, each by every simple path from the tree so far, and an
// optional one also not at all. It works on the problem as the user states it.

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
    if (!problem.unrooted) {
      starts_ = problem.other_sources;
      if (!is_start(problem.source)) starts_.insert(starts_.begin(), problem.source);
    }
    std::ranges::copy_if(problem.destinations, std::back_inserter(targets_),
                         [&](int node) { return !is_start(node); });
    required_ = targets_.size();
    for (int v = 0; v < count_; ++v) {
      if (problem.nodes[v].prize > 0 && !is_start(v) && std::ranges::count(targets_, v) == 0)
        targets_.push_back(v);
    }
    for (const int node : problem.leaf_destinations ? targets_ : std::vector<int>())
      ways_[node].clear();
  }

  void run() {
    grow();
    for (int root = 0; problem_.unrooted && root < count_; ++root) {
      starts_ = {root};
      grow();
    }
  }

 private:
  void grow() {
    for (const int v : starts_)
      measure_[v] = kind_ == LimitKind::reliability ? problem_.nodes[v].reliability : 0;
    join(0);
  }

  void join(size_t next) {
    if (next == targets_.size()) {
      report();
      return;
    }
    const int target = targets_[next];
    if (is_served(target) || next >= required_) join(next + 1);
    for (int start = 0; start < count_ && !is_in_tree(target); ++start) {
      if (is_in_tree(start)) walk(start, next);
    }
  }

  bool is_start(int node) const { return std::ranges::count(starts_, node) > 0; }
  bool is_in_tree(int node) const { return entry_[node] != nullptr || is_start(node); }

  bool is_served(int node) const {
    if (!is_in_tree(node)) return false;
    if (kind_ == LimitKind::reliability)
      return measure_[node] >= *problem_.min_reliability * (1 - kLimitTolerance);
    if (kind_ == LimitKind::hops) return measure_[node] <= *problem_.max_hops;
    const double limit = std::min(problem_.max_delay.value_or(kNoBest),
                                  problem_.nodes[node].deadline.value_or(kNoBest));
    return measure_[node] <= limit * (1 + kLimitTolerance);
  }

  /// What each node pays: for its costliest child, or for all of them. -1 if it has none.
  std::vector<double> payments() const {
    std::vector<double> paid(count_, -1);
    for (const Way* way : entry_) {
      if (way == nullptr) continue;
      double& own = paid[way->from];
      own = problem_.wireless ? std::max(own, way->cost) : std::max(own, 0.0) + way->cost;
    }
    return paid;
  }

  /// Without the prizes, so it only grows with the tree.
  double cost() const {
    const std::vector<double> paid = payments();
    double total = 0;
    for (int v = 0; v < count_; ++v) {
      total += std::max(paid[v], 0.0);
      if (paid[v] >= 0 || entry_[v] != nullptr || (problem_.unrooted && is_start(v)))
        total += problem_.nodes[v].cost;
    }
    return total;
  }

  void walk(int from, size_t next) {
    for (const Way& way : ways_[from]) {
      if (is_in_tree(way.to)) continue;
      entry_[way.to] = &way;
      measure_[way.to] = kind_ == LimitKind::reliability
                             ? measure_[from] * way.reliability * problem_.nodes[way.to].reliability
                         : kind_ == LimitKind::delay
                             ? measure_[from] + problem_.nodes[from].delay + way.delay
                             : measure_[from] + 1;
      if (!only_improving_ || cost() < best_) {
        if (way.to != targets_[next]) {
          walk(way.to, next);
        } else if (is_served(way.to)) {
          join(next + 1);
        }
      }
      entry_[way.to] = nullptr;
    }
  }

  void report() {
    double total = cost();
    for (const int node : targets_) total += is_served(node) ? 0 : problem_.nodes[node].prize;
    if (only_improving_ && total >= best_) return;
    Result tree{.status = Status::feasible, .objective = best_ = total};
    if (problem_.unrooted && !starts_.empty()) tree.root = problem_.nodes[starts_.front()].id;
    const std::vector<double> paid = payments();
    std::vector<int> order = starts_;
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
  std::vector<int> starts_;   ///< The sources, or the root.
  std::vector<int> targets_;  ///< The destinations, of which the first are required.
  size_t required_ = 0;
  std::vector<const Way*> entry_;
  std::vector<double> measure_;
  double best_ = kNoBest;
};

}  // namespace

void for_each_tree(const Problem& problem, const std::function<void(const Result&)>& visit) {
  TreeEnumerator(problem, visit, false).run();
}

std::optional<Result> brute_force(const Problem& problem) {
  std::optional<Result> best;
  TreeEnumerator(
      problem, [&](const Result& tree) { best = tree; }, true)
      .run();
  return best;
}

}  // namespace treecast::fuzz
