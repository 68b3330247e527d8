// A pair's value is the sum of its two activities, so about 2. Adding row r changes the value by
// x(r \ union) - x(intersection \ r): it pays if r brings little that is new and misses much of
// what the others share.

#include <algorithm>

#include "cuts/support_matrix.hpp"

namespace treecast::cuts {
namespace {

constexpr double kLeastGain = 1e-6;

/// Adds the best rows among `candidates` while that lowers the value, and returns the value.
double grow(const SupportMatrix& matrix, RowSet& set, std::vector<int>& candidates) {
  double value = set.value(matrix);
  while (true) {
    const double shared = matrix.sum([&](int w) { return set.all[w]; });
    int best = -1;
    double best_change = -kLeastGain;
    int kept = 0;
    for (const int row : candidates) {
      const std::span<const std::uint64_t> bits = matrix.row(row);
      const double added = matrix.sum([&](int w) { return bits[w] & ~set.any[w]; });
      if (value - shared + added >= 2) continue;  // The union alone is too heavy, and only grows.
      candidates[kept++] = row;
      if (added - shared >= best_change) continue;
      const double change = added - matrix.sum([&](int w) { return set.all[w] & ~bits[w]; });
      if (change < best_change) {
        best = row;
        best_change = change;
      }
    }
    candidates.resize(kept);
    if (best < 0) return value;
    set.add(matrix, best);
    value += best_change;
  }
}

}  // namespace

std::vector<int> grow_pairs(const SupportMatrix& matrix, int row, int partners) {
  const std::span<const std::uint64_t> bits = matrix.row(row);
  std::vector<int> neighbours;
  std::vector<std::pair<double, int>> ranked;
  for (int other = 0; other < matrix.rows(); ++other) {
    const double overlap = matrix.sum([&](int w) { return bits[w] & matrix.row(other)[w]; });
    const double united = matrix.activity(row) + matrix.activity(other) - overlap;
    if (other == row || united >= 2 - kLeastGain) continue;
    neighbours.push_back(other);
    // Tight rows that share about half their weight leave the most to gain.
    ranked.emplace_back(matrix.activity(other) + std::abs(overlap - 0.5) / 2, other);
  }
  std::ranges::sort(ranked);
  ranked.resize(std::min(size_of(ranked), partners));

  std::vector<int> best;
  double least = 2;
  RowSet set;
  std::vector<int> candidates;
  for (const auto& [rank, partner] : ranked) {
    set.clear(matrix);
    set.add(matrix, row);
    set.add(matrix, partner);
    candidates = neighbours;
    const double value = grow(matrix, set, candidates);
    if (value >= least - kLeastGain) continue;
    least = value;
    best = set.members;
  }
  return best;
}

}  // namespace treecast::cuts
