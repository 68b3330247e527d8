#include "reduce/clusters/sieve.hpp"

#include <algorithm>
#include <tuple>

namespace treecast::reduce {
namespace {

constexpr std::array<NodeBits, kWidestBoundary> kOwnBits = [] {
  std::array<NodeBits, kWidestBoundary> bits{};
  for (int k = 0; k < kWidestBoundary; ++k) bits[k] = 1U << k;
  return bits;
}();

template <class Bits>
int lowest_bit(Bits bits) {
  const auto low = static_cast<std::uint64_t>(bits);
  return low != 0 ? std::countr_zero(low)
                  : 64 + std::countr_zero(static_cast<std::uint64_t>(bits >> 64U));
}

}  // namespace

Cost ForestSieve::begin(std::span<const int> boundary) {
  width_ = size_of(boundary);
  pairs_.clear();
  for (int a = 0; a < width_; ++a) {
    pairs_at_[a] = 0;
    for (int b = 0; b < a; ++b) {
      between_[a][b] = between_[b][a] = distances_.between(boundary[a], boundary[b]);
      pairs_.push_back({between_[a][b], a, b});
    }
  }
  std::ranges::sort(pairs_, {},
                    [](const Pair& p) { return std::tie(p.distance, p.first, p.second); });
  work_ += 100 + 50 * size_of(pairs_);
  Cost spanning = 0;
  std::array<NodeBits, kWidestBoundary> part = kOwnBits;
  for (int k = 0; k < size_of(pairs_); ++k) {
    const auto [distance, a, b] = pairs_[k];
    for (const int node : {a, b}) pairs_at_[node] |= PairBits{1} << k;
    if (part[a] == part[b]) continue;
    spanning += distance;
    const NodeBits both = part[a] | part[b];
    for (NodeBits rest = both; rest != 0; rest &= rest - 1) part[std::countr_zero(rest)] = both;
  }
  return spanning;
}

/// If it is, its row joins the basis.
bool ForestSieve::is_independent(const Parts& parts, NodeBits used, Alike& basis) {
  constexpr int kMostFreeNodes = 11;
  const int free_nodes = std::popcount(used) - 1;
  if (free_nodes < 2 || free_nodes > kMostFreeNodes) return true;
  const int words = std::max((1 << free_nodes) / 64, 1);
  // The first part has the first node, and stays on its side. Gray's code moves one at a time.
  std::array<unsigned, kWidestBoundary> moves{};
  for (int k = 1; k < parts.count; ++k) {
    for (NodeBits rest = parts.sets[k]; rest != 0; rest &= rest - 1)
      moves[k - 1] |= 1U << (std::popcount(used & ((rest & -rest) - 1)) - 1);
  }
  row_.assign(words, 0);
  for (unsigned cut = 0, count = 1;; cut ^= moves[std::countr_zero(count++)]) {
    row_[cut / 64] |= std::uint64_t{1} << cut % 64;
    if (count == 1U << (parts.count - 1)) break;
  }
  work_ += 20 + (1 << parts.count);
  basis.row_at.resize(size_t{1} << free_nodes, -1);
  for (int w = words - 1; w >= 0; --w) {
    while (row_[w] != 0) {
      int& start = basis.row_at[64 * w + std::bit_width(row_[w]) - 1];
      if (start < 0) {
        start = size_of(basis.words);
        basis.words.insert(basis.words.end(), row_.begin(), row_.begin() + w + 1);
        return true;
      }
      for (int k = 0; k <= w; ++k) row_[k] ^= basis.words[start + k];
      work_ += 3 + w / 2;
    }
  }
  return false;
}

/// Kruskal's algorithm adds the connections that the shorter one lacks.
bool ForestSieve::gives_way(const Kept& forest, int shorter) {
  const Kept& other = kept_[shorter];
  Cost saving = kClearlyLess * forest.length - other.length;
  const PairBits* const at_part = &pairs_at_part_[static_cast<size_t>(shorter) * width_];
  bool has_walks = false;
  std::array<PairBits, kWidestBoundary> merged;  // NOLINT(*-member-init)
  int merges = 0;
  for (PairBits lacking = forest.pairs & ~other.pairs; lacking != 0; has_walks = true) {
    const Pair& pair = pairs_[lowest_bit(lacking)];
    if ((saving -= pair.distance) <= 0) return false;
    work_ += 5;
    PairBits first = at_part[pair.first];
    PairBits second = at_part[pair.second];
    for (int k = 0; k < merges; ++k) {
      if ((pairs_at_[pair.first] & ~merged[k]) == 0) first = merged[k];
      if ((pairs_at_[pair.second] & ~merged[k]) == 0) second = merged[k];
    }
    lacking &= ~(first & second);
    merged[merges++] = first | second;
  }
  if ((other.used & ~forest.used) == 0) return true;
  // The rest of the tree need not reach a part whose nodes the forest does not use.
  const Parts parts = parts_of(other.partition, kOwnBits.data());
  for (const NodeBits part : parts.all()) {
    if ((part & forest.used) != 0) continue;
    Cost nearest = kInfiniteCost;
    for (NodeBits from = part; from != 0; from &= from - 1) {
      for (NodeBits to = forest.used; to != 0; to &= to - 1)
        nearest = std::min(nearest, between_[std::countr_zero(from)][std::countr_zero(to)]);
    }
    saving -= nearest;
    has_walks = true;
  }
  return !has_walks || saving > 0;
}

/// It tries only the shortest forests, of all and of those that are most like it.
bool ForestSieve::is_dominated(const Kept& forest, std::array<int, 2> parts) {
  constexpr int kTried = 36;
  const auto beats = [&](int k) {
    work_ += 3;
    return gives_way(forest, k);
  };
  const auto one_beats = [&](std::span<const int> alike) {
    return std::ranges::any_of(alike.first(std::min<size_t>(alike.size(), kTried)),
                               [&](int k) { return k >= kTried && beats(k); });
  };
  const auto one_beats_that_uses = [&](NodeBits used) {
    const auto found = by_nodes_.find(used);
    return found != by_nodes_.end() && one_beats(found->second.kept);
  };
  for (int k = 0; k < std::min(size_of(kept_), kTried); ++k) {
    if (beats(k)) return true;
  }
  if (size_of(kept_) <= kTried) return false;
  if (one_beats(kept_with_[0][parts[0]]) || one_beats(kept_with_[1][parts[1]])) return true;
  for (NodeBits rest = forest.used; rest != 0; rest &= rest - 1) {
    if (one_beats_that_uses(forest.used ^ (rest & -rest))) return true;
  }
  return one_beats_that_uses(forest.used);
}

bool ForestSieve::sift(std::vector<Forest>& forests) {
  for (int side = 0; side < 2; ++side) {
    int most = 0;
    for (const Forest& forest : forests) most = std::max(most, forest.parts[side]);
    kept_with_[side].resize(std::max(size_of(kept_with_[side]), most + 1));
    for (int k = 0; k <= most; ++k) kept_with_[side][k].clear();
  }
  kept_.clear();
  pairs_at_part_.clear();
  by_nodes_.clear();
  for (const Forest& forest : forests) {
    const Parts parts = parts_of(forest.partition, kOwnBits.data());
    Kept candidate{0, forest.length, forest.partition, 0};
    std::array<PairBits, kWidestBoundary> at_part = pairs_at_;
    for (const NodeBits part : parts.all()) {
      candidate.used |= part;
      PairBits touched = 0;
      for (NodeBits rest = part; rest != 0; rest &= rest - 1) {
        candidate.pairs |= touched & pairs_at_[std::countr_zero(rest)];
        touched |= pairs_at_[std::countr_zero(rest)];
      }
      for (NodeBits rest = part; rest != 0; rest &= rest - 1)
        at_part[std::countr_zero(rest)] = touched;
    }
    work_ += 10 * width_;
    Alike& alike = by_nodes_[candidate.used];
    if (!is_independent(parts, candidate.used, alike) || is_dominated(candidate, forest.parts))
      continue;
    if (kept_.size() % 256 == 255 && budget_.exhausted()) return false;
    alike.kept.push_back(size_of(kept_));
    for (int side = 0; side < 2; ++side)
      kept_with_[side][forest.parts[side]].push_back(size_of(kept_));
    forests[kept_.size()] = forest;
    kept_.push_back(candidate);
    pairs_at_part_.insert(pairs_at_part_.end(), at_part.begin(), at_part.begin() + width_);
  }
  forests.resize(kept_.size());
  return true;
}

}  // namespace treecast::reduce
