// The rows of the search over discs, and its columns.
//
// A cover row (2.25) asks for a disc that enters a *side*: a set of nodes with a destination and
// without the source. Its LP is weak, because a disc gets credit for all that it reaches. In a tree
// the message has come to the disc's centre through its range, and the nodes along the way had it
// already.
//
// So a column is a *chain*: a disc, with its sender's parent, that one's parent, and so on to some
// depth. Each of these *ancestors* has the least disc that reaches the one before. A row counts
// the chain only if its disc is the first to touch the side: no ancestor is in it or reaches it.
// That holds for every tree. On the path from the source to the side's destination, some disc is
// the first to touch it, and the ancestors' true discs contain those in the chain. The ancestors
// cost nothing, and no row ties them to other columns.
//
// Two more kinds of row count chains in the same way.
// - A *family* is a set of discs that a branching asks for. Of those in a tree, one has no other
//   before it.
// - A *pair cut* is the inequality (3.3) of some rows of those two kinds: a chain counts once if it
//   is in any of them, twice if in all, and the sum is at least 2.

#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "discs/discs.hpp"
#include "util/random.hpp"

namespace treecast::discs {

inline constexpr int kMostAncestors = 10;

struct Chain {
  int disc = 0;
  int depth = 0;
  std::array<int, kMostAncestors> above{};

  /// Their discs, the parent's first.
  std::span<const int> ancestors() const { return std::span(above).first(depth); }
  std::uint64_t key() const;
};

struct Row;
using RowPtr = std::shared_ptr<const Row>;

/// Only what defines it, which is far less than its entries. Search nodes share it.
struct Row {
  std::vector<Member> side;          ///< A destination first.
  std::unique_ptr<LevelMap> family;  ///< It has each sender's discs from this level up.
  std::vector<RowPtr> members;
  /// Equal rows have equal keys. A clash only leaves out a row.
  std::uint64_t key = 0;

  bool is_pair_cut() const { return !members.empty(); }
  int demand() const { return is_pair_cut() ? 2 : 1; }
};

struct ChargedRow {
  RowPtr row;
  double multiplier = 0;
};

/// A side's key is the sum of these.
inline std::uint64_t key_of_node(int node) { return mix(node + 1); }

RowPtr cover_row(std::span<const Member> side);
RowPtr family_row(LevelMap lowest);
RowPtr pair_cut(std::vector<RowPtr> members);

/// From which level each sender touches a side or a family.
LevelMap levels_of(const Discs& discs, const Row& row);

}  // namespace treecast::discs
