#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "util/containers.hpp"

namespace treecast {

/// SplitMix64's output function: a well-mixed hash of one word.
constexpr std::uint64_t mix(std::uint64_t word) {
  word = (word ^ (word >> 30U)) * 0xbf58476d1ce4e5b9ULL;
  word = (word ^ (word >> 27U)) * 0x94d049bb133111ebULL;
  return word ^ (word >> 31U);
}

/// The word's top 53 bits as a number in [0, 1).
constexpr double to_unit(std::uint64_t word) { return static_cast<double>(word >> 11U) * 0x1p-53; }

/// SplitMix64. The standard's distributions differ between libraries, and a seed must give the
/// same draws everywhere.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(mix(seed)) {}

  std::uint64_t next() { return mix(state_ += 0x9e3779b97f4a7c15ULL); }
  /// Uniform on 0, ..., count - 1.
  int below(int count) {
    return static_cast<int>(((next() >> 32U) * static_cast<std::uint64_t>(count)) >> 32U);
  }
  int between(int least, int most) { return least + below(most - least + 1); }
  double unit() { return to_unit(next()); }
  double uniform(double least, double most) { return least + (most - least) * unit(); }
  bool chance(double probability) { return unit() < probability; }

  template <class T>
  const T& pick(const std::vector<T>& items) {
    return items[below(size_of(items))];
  }
  template <class T>
  void shuffle(std::vector<T>& items) {
    for (int i = size_of(items); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace treecast
