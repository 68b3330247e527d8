#include "reduce/clusters/plan_annealing.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "util/random.hpp"

namespace treecast::reduce {

void anneal_plan(const Graph& graph, std::vector<Cluster>& clusters, const std::vector<int>& open,
                 double growth, double work, const Budget& budget) {
  constexpr double kFirstHeat = 0.15;
  std::vector<double> factor(graph.node_count());
  for (int node = 0; node < graph.node_count(); ++node)
    factor[node] = std::pow(growth, weight_of(graph, node));
  std::vector<double> size(clusters.size(), 1);
  std::vector<char> is_open(clusters.size(), 0);
  for (const int c : open) is_open[c] = 1;
  for (int c = 0; c < size_of(clusters); ++c) {
    for (const int node : clusters[c].boundary) size[c] *= factor[node];
  }

  Random random(1);
  MarkSet is_outside(graph.node_count());
  std::vector<int> boundary;
  const double sweeps = work / (kWorkOfMove * size_of(open));
  for (int sweep = 0; sweep < sweeps && !budget.exhausted(); ++sweep) {
    const double heat = kFirstHeat * (1 - sweep / sweeps);
    for (const int c : open) {
      const int side = random.below(2);
      const int inner = clusters[c].parts[side];
      if (!is_open[inner]) continue;
      const int inner_side = random.below(2);
      int& rising = clusters[inner].parts[inner_side];
      int& sinking = clusters[c].parts[1 - side];
      const int staying = clusters[inner].parts[1 - inner_side];

      is_outside.clear();
      for (const int other : {c, rising}) {
        for (const int node : clusters[other].boundary) is_outside.insert(node);
      }
      boundary.clear();
      std::ranges::set_union(clusters[staying].boundary, clusters[sinking].boundary,
                             std::back_inserter(boundary));
      std::erase_if(boundary, [&](int node) { return !is_outside.contains(node); });
      double new_size = 1;
      for (const int node : boundary) new_size *= factor[node];
      // The outer join's own table stays as it is.
      const double before = work_of_join(size[inner], size[staying], size[rising]) +
                            work_of_join(0, size[inner], size[sinking]);
      const double after = work_of_join(new_size, size[staying], size[sinking]) +
                           work_of_join(0, new_size, size[rising]);
      if (after - before > before * heat * (1 / random.unit() - 1)) continue;
      std::swap(rising, sinking);
      clusters[inner].boundary.swap(boundary);
      size[inner] = new_size;
    }
  }
}

}  // namespace treecast::reduce
