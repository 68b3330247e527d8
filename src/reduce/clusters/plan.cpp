#include "reduce/clusters/plan.hpp"

#include <algorithm>
#include <iterator>

#include "graph/min_heap.hpp"

namespace treecast::reduce {
namespace {

class Planner {
 public:
  Planner(Graph& graph, int width)
      : graph_(graph),
        width_(width),
        clusters_at_(graph.node_count()),
        open_count_(graph.node_count(), 0),
        score_(graph.node_count(), kTooWide),
        met_(graph.node_count(), 0),
        open_terminals_(graph.destination_count() + 1) {}

  ClusterPlan run() {
    for (int e = 0; e < graph_.edge_count(); ++e) {
      const Edge& edge = graph_.edge(e);
      if (edge.alive()) add({{std::ranges::min(edge.end), std::ranges::max(edge.end)}, e});
    }
    for (int node = 0; node < graph_.node_count(); ++node) rate(node);
    while (!queue_.empty()) {
      const auto [score, node] = queue_.pop();
      if (score == score_[node] && rate(node) == score) join_all_at(node);
    }
    const bool is_complete = std::ranges::max(open_count_) < 2;
    return {std::move(clusters_), is_complete};
  }

 private:
  static constexpr double kTooWide = kInfiniteCost;

  void add(Cluster cluster) {
    for (const int node : cluster.boundary) {
      clusters_at_[node].push_back(size_of(clusters_));
      ++open_count_[node];
    }
    clusters_.push_back(std::move(cluster));
    is_joined_.push_back(0);
  }

  /// The lists are pruned only here, or each join would scan all of a hub's.
  std::vector<int>& open_at(int node) {
    std::erase_if(clusters_at_[node], [&](int c) { return is_joined_[c]; });
    return clusters_at_[node];
  }

  double score_of(int node) {
    if (open_count_[node] < 2 || open_count_[node] > width_ + 1) return kTooWide;
    around_.clear();
    double largest = 0;
    for (const int c : open_at(node)) {
      double size = 0;
      for (const int other : clusters_[c].boundary) {
        if (met_[other]++ == 0) around_.push_back(other);
        size += other == node ? 0 : weight_of(graph_, other);
      }
      largest = std::max(largest, size);
    }
    double left = 0;
    for (const int other : around_) {
      if (std::exchange(met_[other], 0) < open_count_[other]) left += weight_of(graph_, other);
    }
    if (size_of(around_) > width_) return kTooWide;
    constexpr double kShareOfOldPairs = 0.8;
    largest = std::min(largest, left);
    return left * left - kShareOfOldPairs * largest * largest;
  }

  double rate(int node) {
    const double score = score_of(node);
    if (std::exchange(score_[node], score) != score && score != kTooWide) queue_.push(score, node);
    return score;
  }

  void join(int first, int second) {
    Cluster joined{.parts = {first, second}};
    std::ranges::set_union(clusters_[first].boundary, clusters_[second].boundary,
                           std::back_inserter(joined.boundary));
    for (const int part : joined.parts) {
      is_joined_[part] = 1;
      for (const int node : clusters_[part].boundary) --open_count_[node];
    }
    std::erase_if(joined.boundary, [&](int node) {
      if (open_count_[node] > 0) return false;
      if (!graph_.is_terminal(node)) return true;
      if (open_terminals_ == 1) return false;
      --open_terminals_;
      return true;
    });
    add(std::move(joined));
  }

  void join_all_at(int node) {
    while (open_count_[node] > 1) {
      std::vector<int>& clusters = open_at(node);
      std::ranges::sort(clusters, {},
                        [&](int c) { return std::pair(clusters_[c].boundary.size(), c); });
      join(clusters[0], clusters[1]);
    }
    score_[node] = kTooWide;
    for (const int other : clusters_.back().boundary) rate(other);
  }

  Graph& graph_;
  int width_;
  std::vector<Cluster> clusters_;
  std::vector<char> is_joined_;
  std::vector<std::vector<int>> clusters_at_;
  std::vector<int> open_count_;  ///< By node: of the clusters at it that are not joined yet.
  std::vector<double> score_;
  MinHeap<double> queue_;
  std::vector<int> met_;
  std::vector<int> around_;
  int open_terminals_;  ///< Those that are still on a boundary.
};

}  // namespace

ClusterPlan plan_clusters(Graph& graph, int width) { return Planner(graph, width).run(); }

}  // namespace treecast::reduce
