// Improves the last joins of a plan, which take nearly all the work, by simulated annealing. A move
// turns (A + B) + C into (A + C) + B, which changes just one boundary.
#pragma once

#include <cstdint>
#include <vector>

#include "reduce/clusters/plan.hpp"
#include "util/budget.hpp"

namespace treecast::reduce {

inline constexpr double kWorkOfMove = 50;

/// What a join is likely to take, by the sizes of its table and of its parts'.
inline double work_of_join(double size, double first, double second) {
  constexpr double kWorkOfForest = 1000;
  constexpr double kWorkOfPair = 5;
  return kWorkOfForest * size + kWorkOfPair * first * second;
}

/// Rearranges the clusters that are `open`, which must include all that join an open one. A table
/// is taken to have `growth` to the power of its boundary's weight. Afterwards a cluster's parts
/// may come after it.
void anneal_plan(const Graph& graph, std::vector<Cluster>& clusters, const std::vector<int>& open,
                 double growth, double work, const Budget& budget);

}  // namespace treecast::reduce
