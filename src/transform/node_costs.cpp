// A wired node is entered once, so each arc into it takes its cost. A wireless node pays for one
// arc out of it, so each of those does; prizes.cpp charges one that is served and stays silent.
// Every tree has the destinations, so their costs are one payment, and their links stay two-way.
// A wired source is entered from the root: see sources.cpp.

#include "transform/draft.hpp"

namespace treecast {

void charge_nodes(Draft& draft) {
  const Problem& problem = draft.problem;
  std::vector<Cost> charge(problem.nodes.size(), 0);
  Cost fees = 0;
  for (int v = 0; v < size_of(charge); ++v)
    (draft.roles[v] == Role::destination ? fees : charge[v]) += problem.nodes[v].cost;
  for (Arc& arc : draft.arcs) {
    arc.cost += charge[problem.wireless ? arc.tail : arc.head];
    if (!problem.wireless && charge[arc.tail] < charge[arc.head]) draft.set_apart(arc);
  }
  if (fees > 0) draft.add_payment({Helper::Kind::fees}, fees);
}

}  // namespace treecast
