// An optional destination gets a helper that is required, and has its deadline. The helper is
// entered from the node in no time, or from the root for the prize.

#include "transform/draft.hpp"

namespace treecast {

void add_prizes(Draft& draft) {
  const Problem& problem = draft.problem;
  for (const int node : optional_destinations(problem)) {
    const int helper = draft.add_payment({Helper::Kind::prize, node}, problem.nodes[node].prize);
    // A wireless node's cost is in each of its arcs, and this is the cheapest.
    draft.add_arc(node, helper, problem.wireless ? problem.nodes[node].cost : 0);
  }
}

}  // namespace treecast
