// A dynamic program over clusters of edges with small boundaries (Polzin and Vahdati Daneshmand).
//
// A cluster's *table* has forests within it, such that some optimal tree has one of them. Tables
// are joined for as long as they stay small. An edge that is in no forest of its last table goes,
// and one that is in all is bought. On a narrow graph that leaves nothing.

#include <algorithm>
#include <cmath>

#include "reduce/clusters/join.hpp"
#include "reduce/clusters/plan_annealing.hpp"
#include "reduce/clusters/sieve.hpp"
#include "reduce/tests.hpp"

namespace treecast::reduce {
namespace {

using Table = std::vector<Forest>;

/// Without the edge, and with it.
Table table_of_edge(const Graph& graph, const Cluster& cluster) {
  Partition apart = 0;
  for (int k = 0; k < 2; ++k)
    apart |= graph.is_terminal(cluster.boundary[k]) ? partition_of_one(1U << k) : 0;
  return {{apart}, {partition_of_one(3), graph.edge(cluster.edge).length, {}, 3}};
}

/// Whether no sum of lengths hides a single one.
bool every_edge_counts(const Graph& graph) {
  Cost total = 0;
  Cost shortest = kInfiniteCost;
  for (int e = 0; e < graph.edge_count(); ++e) {
    if (!graph.edge(e).alive()) continue;
    total += graph.edge(e).length;
    shortest = std::min(shortest, graph.edge(e).length);
  }
  return shortest > (1 - kClearlyLess) * total;
}

class ClusterTables {
 public:
  ClusterTables(Graph& graph, std::vector<Cluster> clusters, const TableEffort& effort,
                const Budget& budget)
      : graph_(graph),
        effort_(effort),
        budget_(budget),
        clusters_(std::move(clusters)),
        distances_(graph, effort.terminals, effort.close_nodes),
        joiner_(graph, every_edge_counts(graph), budget),
        sieve_(distances_, budget),
        tables_(clusters_.size()) {}

  void fill_narrow_ones() {
    for (int c = 0; c < size_of(clusters_) && !budget_.exhausted(); ++c) {
      if (clusters_[c].edge >= 0) {
        tables_[c] = table_of_edge(graph_, clusters_[c]);
        filled_.push_back(c);
      } else if (size_of(clusters_[c].boundary) > effort_.narrow_width || !fill(c)) {
        open_.push_back(c);
      }
    }
  }

  /// The cheapest joins go first, and show how the other tables will grow.
  void fill_the_rest(bool is_complete) {
    const double before = work();
    while (!open_.empty() && !budget_.exhausted()) {
      const double left_to_finish = before + effort_.finishing_work - work();
      if (is_complete) improve_plan(left_to_finish);
      const bool may_finish = is_complete && likely_work() < left_to_finish;
      const double most = before + (may_finish ? effort_.finishing_work : effort_.work);
      if (!fill_until(2 * work() + 1, most)) return;
    }
  }

  /// Once, at the end. A forest is needed if its table is not joined, or a needed one has it.
  void decide_edges() {
    std::vector<std::vector<char>> is_needed(clusters_.size());
    std::vector<int> bought;
    std::ranges::reverse(filled_);
    for (const int c : filled_) {
      const Cluster& cluster = clusters_[c];
      if (is_needed[c].empty()) is_needed[c].assign(tables_[c].size(), 1);
      if (cluster.edge >= 0) {
        if (!is_needed[c][0]) bought.push_back(cluster.edge);
        if (!is_needed[c][1]) graph_.remove(cluster.edge);
        continue;
      }
      for (int side = 0; side < 2; ++side) {
        std::vector<char>& of_part = is_needed[cluster.parts[side]];
        of_part.assign(tables_[cluster.parts[side]].size(), 0);
        for (int k = 0; k < size_of(tables_[c]); ++k)
          of_part[tables_[c][k].parts[side]] |= is_needed[c][k];
      }
    }
    for (const int e : bought) {
      if (graph_.edge(e).alive()) graph_.contract(e);
    }
  }

 private:
  double work() const { return static_cast<double>(joiner_.work() + sieve_.work()); }
  /// Of a table, for each unit of its boundary's weight. Wider ones grow a little faster than those
  /// so far.
  double growth() const { return 1.1 * std::max(std::exp(log_sizes_ / weights_), 1.2); }

  double boundary_weight(int c) const {
    double weight = 0;
    for (const int node : clusters_[c].boundary) weight += weight_of(graph_, node);
    return weight;
  }

  double likely_work(int c, double growth) const {
    const auto size = [&](int of) {
      return tables_[of].empty() ? std::pow(growth, boundary_weight(of)) : size_of(tables_[of]);
    };
    const auto [first, second] = clusters_[c].parts;
    return work_of_join(std::min(size(c), size(first) * size(second)), size(first), size(second));
  }

  /// To fill all that are open.
  double likely_work() const {
    double total = 0;
    for (const double rate = growth(); const int c : open_) total += likely_work(c, rate);
    return total;
  }

  /// Anneals ever longer, while that pays and the plan may yet come within `allowed`.
  void improve_plan(double allowed) {
    // The factors by which it can hope to lower the likely work.
    constexpr double kFirstGain = 300;
    constexpr double kLaterGain = 10;
    constexpr double kFirstSweeps = 30;
    // The likely work is mostly too low, and so is the gain.
    constexpr double kMostShare = 0.6;
    constexpr double kLeastReturn = 0.3;
    for (double likely = likely_work(); likely > annealed_at_ && !budget_.exhausted();
         likely = likely_work()) {
      if (likely > (annealed_for_ == 0 ? kFirstGain : kLaterGain) * allowed) return;
      const double work = std::max(kFirstSweeps * kWorkOfMove * size_of(open_), 3 * annealed_for_);
      if (work > kMostShare * std::min(likely, allowed)) return;
      std::vector<Cluster> before;
      for (const int c : open_) before.push_back(clusters_[c]);
      anneal_plan(graph_, clusters_, open_, growth(), annealed_for_ = work, budget_);
      const double gain = likely - likely_work();
      if (gain < kLeastReturn * work) annealed_at_ = 2 * likely;
      for (int k = 0; k < size_of(open_) && gain < 0; ++k) clusters_[open_[k]] = before[k];
    }
  }

  /// Goes on until it has done `enough` work. False if there is no join left within `most`.
  bool fill_until(double enough, double most) {
    const double rate = growth();
    std::vector<int> whole(clusters_.size(), -1);
    MinHeap<double> ready;
    const auto offer = [&](int c) {
      const auto [first, second] = clusters_[c].parts;
      if (!tables_[first].empty() && !tables_[second].empty()) ready.push(likely_work(c, rate), c);
    };
    for (const int c : open_) {
      for (const int part : clusters_[c].parts) whole[part] = c;
      offer(c);
    }
    while (work() < enough && !ready.empty() && work() + ready.least() < most) {
      const int c = ready.pop().second;
      if (fill(c) && whole[c] >= 0) offer(whole[c]);
    }
    std::erase_if(open_, [&](int c) { return !tables_[c].empty(); });
    return work() >= enough;
  }

  bool fill(int c) {
    const Cluster& cluster = clusters_[c];
    const auto [first, second] = cluster.parts;
    if (tables_[first].empty() || tables_[second].empty() ||
        size_of(cluster.boundary) > kWidestBoundary)
      return false;
    Table table = joiner_.join({clusters_[first].boundary, tables_[first]},
                               {clusters_[second].boundary, tables_[second]}, cluster.boundary,
                               sieve_.begin(cluster.boundary), effort_.forests - forests_);
    if (!sieve_.sift(table) || table.empty()) return false;
    forests_ += size_of(table);
    const double size = size_of(table);
    log_sizes_ += size * std::log(size);
    weights_ += size * boundary_weight(c);
    tables_[c].assign(table.begin(), table.end());
    filled_.push_back(c);
    return true;
  }

  Graph& graph_;
  const TableEffort& effort_;
  const Budget& budget_;
  std::vector<Cluster> clusters_;
  SteinerDistances distances_;
  ForestJoiner joiner_;
  ForestSieve sieve_;
  std::vector<Table> tables_;  ///< By cluster; empty until it is filled.
  std::vector<int> filled_;    ///< In that order.
  std::vector<int> open_;      ///< The others.
  int forests_ = 0;
  // Sums over the tables, in which the large ones count most.
  double log_sizes_ = 1;
  double weights_ = 1;
  double annealed_for_ = 0;  ///< The work of the last annealing.
  double annealed_at_ = 0;   ///< The likely work up to which no other will pay.
};

}  // namespace

void apply_cluster_tables(Graph& graph, const TableEffort& effort, const Budget& budget) {
  ClusterPlan plan = plan_clusters(graph, effort.width);
  if (effort.work == 0 && !plan.is_complete) return;
  ClusterTables tables(graph, std::move(plan.clusters), effort, budget);
  tables.fill_narrow_ones();
  tables.fill_the_rest(plan.is_complete);
  tables.decide_edges();
}

}  // namespace treecast::reduce
