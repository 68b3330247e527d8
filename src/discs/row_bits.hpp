#pragma once

#include <vector>

#include "discs/node_lp.hpp"
#include "util/bits.hpp"

namespace treecast::discs {

/// Finds a row's entries among some of an LP's columns, as bitsets over those.
class RowBits {
 public:
  RowBits(const NodeLp& lp, std::vector<int> columns);

  const std::vector<int>& columns() const { return columns_; }
  int words() const { return size_of(once_); }

  /// Returns the words that `once` and `twice` now hold. The row has no entry in the others.
  IndexRange find(const Row& row);
  Word once(int w) const { return once_[w]; }
  /// Only of a pair cut.
  Word twice(int w) const { return twice_[w]; }

 private:
  /// The columns that gain one node, and those that have it before them.
  struct Bits {
    Word gained;
    Word before;
  };
  struct Stretch {
    IndexRange words;
    int offset;  ///< In `bits_`, less the first word.
  };

  IndexRange words_of(const Row& row) const;
  void find_plain(const Row& row, IndexRange words);

  const NodeLp& lp_;
  std::vector<int> columns_;
  std::vector<Stretch> stretches_;  ///< By node.
  std::vector<Bits> bits_;
  std::vector<Bits> plain_;
  std::vector<Word> once_;
  std::vector<Word> twice_;
};

}  // namespace treecast::discs
