// The most that a branch of an optimal tree can cost (Hougardy, Silvanus and Vygen).
//
// Without the branch, the tree still reaches the source and the other destinations, which are its
// *anchors*. So the branch costs no more than any forest that hangs its subset from anchors.
#pragma once

#include <vector>

#include "subsets/graph.hpp"

namespace treecast::subsets {

/// A forest that hangs a subset from the source and from the destinations `anchors`.
struct Hanging {
  Cost cost = kInfiniteCost;
  Subset anchors = 0;

  void improve(const Hanging& other) {
    if (other.cost < cost) *this = other;
  }
};

/// Both side by side, unless each hangs from the other.
inline Hanging combined(Subset first, const Hanging& of_first, Subset second,
                        const Hanging& of_second) {
  if ((of_first.anchors & second) != 0 && (of_second.anchors & first) != 0) return {};
  return {of_first.cost + of_second.cost,
          (of_first.anchors | of_second.anchors) & ~(first | second)};
}

/// For each node of a wired network, the paths to it from the nearest possible anchors.
class Anchors {
 public:
  /// It knows no path in a wireless network.
  explicit Anchors(const Network& network);

  /// The cheapest that it knows from outside the subset.
  Hanging nearest(int node, Subset subset) const {
    for (int k = node * count_; k < (node + 1) * count_; ++k) {
      if ((paths_[k].anchors & subset) == 0) return paths_[k];
    }
    return {};
  }
  /// Whether a tree may hang from any of its nodes.
  bool is_two_way() const { return is_two_way_; }

 private:
  int count_;
  bool is_two_way_;
  std::vector<Hanging> paths_;  ///< By node, cheapest first.
};

}  // namespace treecast::subsets
