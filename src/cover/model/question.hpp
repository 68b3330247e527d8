#pragma once

#include "mip/branching.hpp"

namespace treecast::cover {

/// What a branching asks about its subject. The first case says no, and the second yes.
enum class Asks {
  node_in_tree,
  arc_in_tree,
  power_of_node,    ///< Is it at least the threshold?
  power_in_region,  ///< Does some transmission that strong have the node well within its range?
  power_anywhere,   ///< Is any transmission that strong? It has no subject.
};

inline mip::Question question(Asks asks, int subject = 0) {
  return {static_cast<int>(asks), subject};
}
inline Asks kind_of(const mip::Branching& branching) {
  return static_cast<Asks>(branching.question.kind);
}

}  // namespace treecast::cover
