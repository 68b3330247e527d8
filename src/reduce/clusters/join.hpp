// The forests of a cluster, from those of its two parts: the shortest for each partition.
#pragma once

#include <cstdint>
#include <vector>

#include "reduce/clusters/forest.hpp"
#include "util/budget.hpp"

namespace treecast::reduce {

/// A cluster's boundary and its forests, shortest first.
struct TableView {
  std::span<const int> boundary;
  std::span<const Forest> forests;
};

class ForestJoiner {
 public:
  /// Unless `every_edge_counts`, an optimal tree may have cycles and dead ends that rounding hides.
  ForestJoiner(const Graph& graph, bool every_edge_counts, const Budget& budget)
      : graph_(graph), budget_(budget), every_edge_counts_(every_edge_counts) {}

  /// Shortest first. It leaves out those that are more than `spread` longer than the shortest.
  /// Empty if there are more than `most`, or the budget runs out.
  std::vector<Forest> join(TableView first, TableView second, std::span<const int> boundary,
                           Cost spread, int most);
  std::int64_t work() const { return work_; }

 private:
  /// A forest of one part, in the bits of the joined cluster. Its boundary has the lowest.
  struct Half {
    Cost length;
    NodeBits used;
    NodeBits loose;  ///< The nodes that leave the boundary, and need an edge of the other half.
    std::uint64_t pairs;  ///< A bit for each pair of shared nodes that it connects.
  };
  struct Halves {
    std::vector<Half> halves;
    std::vector<NodeBits> leaves;
    std::vector<NodeBits> sets;
    std::vector<int> first_set;
  };

  void number_nodes(TableView first, TableView second, std::span<const int> boundary);
  void load(TableView table, Halves& into);
  bool unite(int a, int b, Partition& partition) const;
  Forest& forest_with(Partition partition);

  const Graph& graph_;
  const Budget& budget_;
  bool every_edge_counts_;
  std::int64_t work_ = 0;

  std::vector<int> nodes_;  ///< By bit.
  NodeBits kept_ = 0;
  NodeBits shared_ = 0;
  NodeBits terminals_ = 0;
  std::array<Halves, 2> sides_;
  std::vector<Forest> found_;
  std::vector<int> slots_;  ///< A hash table of those, by partition.
};

}  // namespace treecast::reduce
