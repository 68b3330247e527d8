#pragma once

#include <cstdint>
#include <vector>

namespace treecast {

/// A proof that no tree of a problem with no limit costs less than `bound`. docs/guarantees.md
/// gives the argument. Nodes and links are positions in the problem, from 0.
///
/// It speaks of trees whose leaves are destinations. A wireless node chooses one power or is
/// silent; a wired node chooses one entering arc or stays outside.
struct Certificate {
  /// Sets of nodes, each with a destination and without the source, so that every tree enters it.
  /// One set gives a cover row, at least 1; several give the inequality (3.3), at least 2.
  using Row = std::vector<std::vector<int>>;

  struct Multiplier {
    int row = 0;
    double value = 0;
  };

  /// A node of the search tree: a question with two answers, or a leaf.
  struct Case {
    enum class Kind {
      power,  ///< Does `node` send with a power of at least `power`?
      node,   ///< Is `node` in the tree?
      link,   ///< Does the tree enter `node` by `link`?
      bound,  ///< A leaf: the multipliers prove the bound.
      empty,  ///< A leaf: the multipliers prove that no tree is left.
    };

    Kind kind = Kind::bound;
    int node = 0;
    int link = 0;
    double power = 0;
    std::vector<Multiplier> multipliers;
  };

  double bound = 0;
  std::vector<Row> rows;
  /// In preorder: a question, all the cases of its "no", then all of its "yes".
  std::vector<Case> cases;
};

}  // namespace treecast
