// A helper root has an arc to each source, with the cost of a wired one. An arc into a source is of
// no use, but a free wired source keeps them, so that the graph stays undirected. A tree that has
// one is no dearer and no slower without it, and loses it on the way back.
//
// With no source, the root has an arc to every node, and a tree may use only one of them. The core
// cannot say that, so it gets one arc at a time: see root_cases.hpp.

#include <algorithm>

#include "transform/draft.hpp"

namespace treecast {

void join_sources(Draft& draft) {
  const Problem& problem = draft.problem;
  const auto opening_cost = [&](int node) {
    return problem.wireless ? 0 : problem.nodes[node].cost;
  };
  const std::vector<int> starts =
      problem.unrooted ? indices(size_of(problem.nodes)) : sources_of(problem);
  if (draft.has_helper_root() || starts.size() > 1 || opening_cost(starts.front()) > 0) {
    for (const int node : starts) draft.add_arc(draft.helper_root(), node, opening_cost(node));
  }
  std::erase_if(draft.arcs, [&](const Arc& arc) {
    if (arc.head >= size_of(problem.nodes) || draft.roles[arc.head] != Role::source) return false;
    const bool stays_two_way = !problem.wireless && opening_cost(arc.head) == 0;
    return arc.head == draft.root() || (arc.tail != draft.root() && !stays_two_way);
  });
}

}  // namespace treecast
