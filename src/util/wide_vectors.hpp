// Runs a kernel with 256-bit vectors where the processor has them.
//
// Both versions are compiled from the same source. A kernel computes in integers, or in `Floats`
// with its sums in a fixed order, so the result is the same on every processor.

#pragma once

#include <cstdint>

namespace treecast {

inline constexpr int kFloatLanes = 8;
/// It may stand for any eight floats in a row. Clang heeds the attributes only beside the name.
using Floats [[gnu::vector_size(4 * kFloatLanes), gnu::aligned(4), gnu::may_alias]] = float;

inline constexpr int kShortLanes = 16;
using Shorts [[gnu::vector_size(2 * kShortLanes), gnu::aligned(2), gnu::may_alias]] = std::int16_t;
using WrappingShorts [[gnu::vector_size(2 * kShortLanes), gnu::aligned(2), gnu::may_alias]] =
    std::uint16_t;
static_assert(alignof(Floats) == 4 && alignof(Shorts) == 2 && alignof(WrappingShorts) == 2);

inline float sum_of(const Floats& lanes) {
  using Half = float __attribute__((vector_size(2 * kFloatLanes)));
  const Half half = __builtin_shufflevector(lanes, lanes, 0, 1, 2, 3) +
                    __builtin_shufflevector(lanes, lanes, 4, 5, 6, 7);
  const Half quarter = half + __builtin_shufflevector(half, half, 2, 3, 2, 3);
  return quarter[0] + quarter[1];
}

/// Clears the lanes where `test` has a minus sign. Without wide vectors, a comparison would be made
/// lane by lane.
inline void clear_where_negative(const Floats& test, Floats& lanes) {
  using Ints = std::int32_t __attribute__((vector_size(4 * kFloatLanes)));
  lanes = reinterpret_cast<Floats>(reinterpret_cast<Ints>(lanes) &
                                   ~(reinterpret_cast<Ints>(test) >> 31));
}

inline bool has_minus_sign(const Shorts& lanes) {
  using Words = std::uint64_t __attribute__((vector_size(2 * kShortLanes)));
  const auto words = reinterpret_cast<Words>(lanes);
  const auto half =
      __builtin_shufflevector(words, words, 0, 1) | __builtin_shufflevector(words, words, 2, 3);
  return ((half[0] | half[1]) & 0x8000'8000'8000'8000U) != 0;
}

#ifdef __x86_64__
template <class Kernel>
[[gnu::target("avx2,bmi"), gnu::flatten]] void with_avx2(const Kernel& kernel) {
  kernel();
}
#endif

template <class Kernel>
void vectorised([[maybe_unused]] bool may_be_wide, const Kernel& kernel) {
#ifdef __x86_64__
  if (may_be_wide && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi"))
    return with_avx2(kernel);
#endif
  kernel();
}

}  // namespace treecast
