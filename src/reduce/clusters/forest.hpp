// What a tree has within a cluster is a forest, each of whose parts reaches the boundary. The rest
// of the tree sees only which boundary nodes it uses, and which of those it connects.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>

#include "reduce/graph.hpp"

namespace treecast::reduce {

/// So that a partition of a boundary fits one word.
inline constexpr int kWidestBoundary = 15;

/// Bit k stands for the k-th node of a boundary.
using NodeBits = std::uint32_t;

/// Disjoint sets of a boundary's nodes. The terminals are always in one.
struct Parts {
  std::array<NodeBits, 2 * kWidestBoundary> sets;
  int count = 0;

  std::span<const NodeBits> all() const { return std::span(sets).first(count); }
};

/// The same in one word: for each node, four bits with 1 + the first node of its part, or 0.
using Partition = std::uint64_t;

inline Partition partition_of_one(NodeBits part) {
  Partition spread = part;
  spread = (spread | spread << 24U) & 0x000000ff000000ffULL;
  spread = (spread | spread << 12U) & 0x000f000f000f000fULL;
  spread = (spread | spread << 6U) & 0x0303030303030303ULL;
  spread = (spread | spread << 3U) & 0x1111111111111111ULL;
  return spread * (std::countr_zero(part) + 1);
}

/// The boundary's k-th node gets the bit `bit_of[k]`.
inline Parts parts_of(Partition partition, const NodeBits* bit_of) {
  Parts parts;
  std::array<int, kWidestBoundary + 1> place;  // NOLINT(*-member-init)
  for (unsigned k = 0; partition != 0; ++k, partition >>= 4U) {
    const unsigned label = partition & 15U;
    if (label == k + 1) parts.sets[place[label] = parts.count++] = 0;
    if (label != 0) parts.sets[place[label]] |= bit_of[k];
  }
  return parts;
}

struct Forest {
  Partition partition = 0;
  Cost length = 0;
  /// The forests that it joins, in the tables of the cluster's parts.
  std::array<int, 2> parts{};
  /// The boundary nodes at which it has one edge, and those at which it has more.
  NodeBits leaves = 0;
  NodeBits inner = 0;
};

}  // namespace treecast::reduce
