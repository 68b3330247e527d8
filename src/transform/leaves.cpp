// A destination that may not relay has no arc out of it.

#include "transform/draft.hpp"

namespace treecast {

void silence_leaves(Draft& draft) {
  if (!draft.problem.leaf_destinations) return;
  std::erase_if(draft.arcs, [&](const Arc& arc) {
    return draft.roles[arc.tail] == Role::destination || draft.roles[arc.tail] == Role::optional;
  });
}

}  // namespace treecast
