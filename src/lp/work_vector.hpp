#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "util/containers.hpp"

namespace treecast::lp {

/// Results below this are rounding noise and are dropped.
inline constexpr double kNegligible = 1e-14;

/// A dense vector with the list of its nonzeros, so that sparse work stays sparse.
/// Aligned so that two threads, each at its own, do not share a cache line.
struct alignas(64) WorkVector {
  std::vector<double> value;
  std::vector<int> index;  ///< The first `count` are in use.
  int count = 0;
  /// Running mean of the share of nonzeros in this vector's results; chooses the kind of solve.
  double density = 0;
  /// For the sparse solves: one bit for each pivot, all clear between solves.
  std::vector<std::uint64_t> pending;

  int size() const { return size_of(value); }
  std::span<const int> nonzeros() const { return {index.data(), static_cast<size_t>(count)}; }

  void reset(int size) {
    value.assign(size, 0);
    index.resize(size + 1);  // One spare, for loops that append without a branch.
    count = 0;
  }

  void clear() {
    if (count > size() / 4) {
      std::fill(value.begin(), value.end(), 0);
    } else {
      for (const int i : nonzeros()) value[i] = 0;
    }
    count = 0;
  }

  void add(int i, double amount) {
    // A sum that cancels must not read as "not listed", or it would be listed twice.
    constexpr double kListedZero = 1e-100;
    const double before = value[i];
    index[count] = i;
    count += static_cast<int>(before == 0);
    const double after = before + amount;
    value[i] = after == 0 ? kListedZero : after;
  }

  void copy_from(const WorkVector& other) {
    clear();
    for (const int i : other.nonzeros()) {
      index[count++] = i;
      value[i] = other.value[i];
    }
  }

  /// Rebuilds the list after `value` was written directly, and clears what is negligible.
  void reindex();

  double squared_norm() const {
    double sum = 0;
    for (const int i : nonzeros()) sum += value[i] * value[i];
    return sum;
  }

  void note_density() { density = 0.9 * density + 0.1 * count / std::max(1, size()); }
};

}  // namespace treecast::lp
