#include "lp/work_vector.hpp"

#include <bit>
#include <cstring>

namespace treecast::lp {
namespace {

constexpr int kBlock = 64;

/// Clears a block's negligible values, two at a time, and returns a bit for each of the others.
std::uint64_t clean_block(double* values) {
  using TwoValues = double __attribute__((vector_size(16)));
  using TwoWords = std::uint64_t __attribute__((vector_size(16)));
  constexpr std::uint64_t kAllButSign = ~std::uint64_t{0} >> 1U;
  TwoWords found{};
  TwoWords bits{1, 2};
  for (int k = 0; k < kBlock; k += 2, bits <<= 2U) {
    TwoWords words;
    std::memcpy(&words, values + k, sizeof words);
    // Negated, so that what is not a number is kept and noticed.
    const auto keep =
        ~std::bit_cast<TwoWords>(std::bit_cast<TwoValues>(words & kAllButSign) <= kNegligible);
    words &= keep;
    std::memcpy(values + k, &words, sizeof words);
    found |= keep & bits;
  }
  return found[0] | found[1];
}

}  // namespace

void WorkVector::reindex() {
  int* listed = index.data();
  int place = 0;
  for (; place + kBlock <= size(); place += kBlock) {
    for (std::uint64_t bits = clean_block(&value[place]); bits != 0; bits &= bits - 1)
      *listed++ = place + std::countr_zero(bits);
  }
  for (; place < size(); ++place) {
    if (std::abs(value[place]) <= kNegligible) {
      value[place] = 0;
    } else {
      *listed++ = place;
    }
  }
  count = static_cast<int>(listed - index.data());
}

}  // namespace treecast::lp
