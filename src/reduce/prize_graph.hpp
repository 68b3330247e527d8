// Prizes, node costs, leaves and dear sources make the core's network directed, though the user's
// links go both ways. These tests work on those links. They hold only where there is no limit.
//
// A node's *gain* is its prize less its cost, and infinite if every tree has it. A stretch of a
// path costs its links less the gains of the nodes within it. Take a link out of a best tree: any
// other path between its ends has a stretch from one part to the other, with no node of the tree
// within. So if no stretch of that path costs more than the link, the link can go.
//
// Of the best trees, take one that no other contains. If it has one end of a path, and each stretch
// to the other end costs at most that end's gain, then it has that end too.

#pragma once

#include <vector>

#include "graph/min_heap.hpp"
#include "transform/draft.hpp"
#include "util/budget.hpp"

namespace treecast::reduce {

class PrizeGraph {
 public:
  static bool fits(const Problem& problem);
  explicit PrizeGraph(const Problem& problem);

  /// Looks for the other paths in a spanning tree, and then among `scans` links from each node. It
  /// must come before the rest.
  void remove_long_links(int scans, const Budget& budget);
  /// By the problem's link.
  const std::vector<char>& kept_links() const { return is_kept_; }

  /// The optional destinations that such a tree has, if it has `root`, or else by its sources and
  /// destinations alone.
  std::vector<int> implied_by(std::optional<int> root);
  /// The nodes that such a tree lacks if it lacks this one, which is the first. None is given
  /// twice.
  std::vector<int> exclude(int node);

 private:
  struct Way {
    Cost cost = 0;
    int to = 0;
    int link = 0;
  };

  /// A node's place in a forest of paths with cheap stretches.
  struct Branch {
    int parent = -1;
    int link = -1;
    int depth = -1;  ///< -1 outside the forest.
    int root = -1;
    Cost cost = 0;
  };

  std::vector<Branch> grow_forest(int first) const;
  bool has_cheap_path(const std::vector<Branch>& forest, int a, int b, Cost most) const;
  void remove_links_beside_forest(int first);
  void remove_long_links_of(int start, int scans);
  void forget_removed_links();

  std::vector<Role> roles_;
  std::vector<std::vector<Way>> ways_;  ///< By node, the cheapest first.
  std::vector<Cost> gain_;
  std::vector<char> relays_;  ///< Whether a path may pass the node.
  std::vector<char> is_kept_;
  std::vector<char> is_excluded_;

  /// Of the path that a search has to a node.
  struct Label {
    Cost open = 0;     ///< The dearest stretch that ends at it.
    Cost dearest = 0;  ///< The dearest of all.
    int link = -1;     ///< Its last.
  };
  std::vector<Label> labels_;
  MarkSet labelled_;
  MarkSet settled_;
  MinHeap<Cost> heap_;
};

}  // namespace treecast::reduce
