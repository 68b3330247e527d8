#include "reduce/clusters/join.hpp"

#include <algorithm>

#include "reduce/steiner_distances.hpp"

namespace treecast::reduce {

void ForestJoiner::number_nodes(TableView first, TableView second, std::span<const int> boundary) {
  nodes_.assign(boundary.begin(), boundary.end());
  kept_ = (1U << boundary.size()) - 1;
  const auto bits_of = [&](std::span<const int> nodes) {
    NodeBits bits = 0;
    for (const int node : nodes) {
      const auto place = std::ranges::find(nodes_, node) - nodes_.begin();
      if (place == size_of(nodes_)) nodes_.push_back(node);
      bits |= 1U << place;
    }
    return bits;
  };
  shared_ = bits_of(first.boundary);
  shared_ &= bits_of(second.boundary);
  terminals_ = 0;
  for (int k = 0; k < size_of(nodes_); ++k)
    terminals_ |= graph_.is_terminal(nodes_[k]) ? 1U << k : 0;
}

void ForestJoiner::load(TableView table, Halves& into) {
  std::array<NodeBits, kWidestBoundary> bit_of{};
  for (int k = 0; k < size_of(table.boundary); ++k)
    bit_of[k] = 1U << (std::ranges::find(nodes_, table.boundary[k]) - nodes_.begin());
  const auto renumbered = [&](NodeBits bits) {
    NodeBits result = 0;
    for (; bits != 0; bits &= bits - 1) result |= bit_of[std::countr_zero(bits)];
    return result;
  };
  // The pairs of the first eleven shared nodes fill a word.
  constexpr int kPairedNodes = 11;
  std::array<int, 2 * kWidestBoundary> rank{};
  NodeBits paired = 0;
  for (NodeBits rest = shared_; rest != 0 && std::popcount(paired) < kPairedNodes;
       rest &= rest - 1) {
    rank[std::countr_zero(rest)] = std::popcount(paired);
    paired |= rest & -rest;
  }
  into.halves.clear();
  into.leaves.clear();
  into.sets.clear();
  into.first_set.assign(1, 0);
  for (const Forest& forest : table.forests) {
    const NodeBits leaves = renumbered(forest.leaves);
    Half half{forest.length, leaves | renumbered(forest.inner), 0, 0};
    const Parts parts = parts_of(forest.partition, bit_of.data());
    for (const NodeBits part : parts.all()) {
      into.sets.push_back(part);
      if (std::has_single_bit(part)) half.loose |= part & ~kept_;
      std::uint64_t earlier = 0;
      for (NodeBits rest = part & paired; rest != 0 && every_edge_counts_; rest &= rest - 1) {
        const int k = rank[std::countr_zero(rest)];
        half.pairs |= earlier << (k * (k - 1) / 2);
        earlier |= 1U << k;
      }
    }
    if (every_edge_counts_) half.loose |= leaves & ~kept_ & ~terminals_;
    into.halves.push_back(half);
    into.leaves.push_back(leaves);
    into.first_set.push_back(size_of(into.sets));
  }
  work_ += 10 * size_of(table.forests) * size_of(table.boundary);
}

/// False if a part would end within the cluster, or if there is a cycle that counts.
bool ForestJoiner::unite(int a, int b, Partition& partition) const {
  const auto sets_of = [&](int side, int k) {
    const std::vector<int>& first = sides_[side].first_set;
    return std::span(sides_[side].sets).subspan(first[k], first[k + 1] - first[k]);
  };
  Parts parts;
  partition = 0;
  for (const NodeBits part : sets_of(0, a)) parts.sets[parts.count++] = part;
  for (const NodeBits part : sets_of(1, b)) {
    NodeBits united = part;
    NodeBits twice = 0;
    int others = 0;
    for (int k = 0; k < parts.count; ++k) {
      const NodeBits other = parts.sets[k];
      const NodeBits common = other & part;
      twice |= common & (common - 1);
      united |= common != 0 ? other : 0;
      parts.sets[others] = other;
      others += static_cast<int>(common == 0);
    }
    if (twice != 0 && every_edge_counts_) return false;
    parts.sets[others] = united;
    parts.count = others + 1;
  }
  for (const NodeBits part : parts.all()) {
    if ((part & kept_) == 0) return false;
    partition |= partition_of_one(part & kept_);
  }
  return true;
}

Forest& ForestJoiner::forest_with(Partition partition) {
  const auto slot_of = [&](Partition wanted) -> int& {
    size_t slot = wanted * 0x9e3779b97f4a7c15ULL >> std::countl_zero(slots_.size() - 1);
    while (slots_[slot] >= 0 && found_[slots_[slot]].partition != wanted)
      slot = (slot + 1) & (slots_.size() - 1);
    return slots_[slot];
  };
  if (3 * found_.size() > slots_.size()) {
    slots_.assign(4 * slots_.size(), -1);
    for (int k = 0; k < size_of(found_); ++k) slot_of(found_[k].partition) = k;
  }
  int& slot = slot_of(partition);
  if (slot < 0) {
    slot = size_of(found_);
    found_.push_back({partition, kInfiniteCost});
  }
  return found_[slot];
}

std::vector<Forest> ForestJoiner::join(TableView first, TableView second,
                                       std::span<const int> boundary, Cost spread, int most) {
  constexpr int kWorkOfUnion = 25;
  number_nodes(first, second, boundary);
  load(first, sides_[0]);
  load(second, sides_[1]);
  found_.clear();
  slots_.assign(32, -1);
  Cost longest = kInfiniteCost;
  for (int a = 0; a < size_of(first.forests); ++a) {
    if (size_of(found_) > most || (a % 64 == 63 && budget_.exhausted())) return {};
    const Half one = sides_[0].halves[a];
    for (int b = 0; b < size_of(second.forests); ++b) {
      const Half& other = sides_[1].halves[b];
      const Cost length = one.length + other.length;
      if (length > longest) break;
      ++work_;
      if (((one.pairs & other.pairs) | (one.loose & ~other.used) | (other.loose & ~one.used)) != 0)
        continue;
      work_ += kWorkOfUnion;
      Partition partition = 0;
      if (!unite(a, b, partition)) continue;
      Forest& forest = forest_with(partition);
      if (length >= forest.length) continue;
      const NodeBits leaves =
          ((sides_[0].leaves[a] & ~other.used) | (sides_[1].leaves[b] & ~one.used)) & kept_;
      forest = {partition, length, {a, b}, leaves, (one.used | other.used) & kept_ & ~leaves};
      longest = std::min(longest, (length + spread) / kClearlyLess);
    }
  }
  std::erase_if(found_, [&](const Forest& forest) { return forest.length > longest; });
  std::ranges::sort(
      found_, {}, [](const Forest& forest) { return std::pair(forest.length, forest.partition); });
  return std::move(found_);
}

}  // namespace treecast::reduce
