#pragma once

#include <bit>
#include <cstdint>

namespace treecast {

using Word = std::uint64_t;
inline constexpr int kWordBits = 64;

constexpr int words_for(int bits) { return (bits + kWordBits - 1) / kWordBits; }
constexpr Word bit_of(int place) { return Word{1} << (static_cast<unsigned>(place) % kWordBits); }

/// Calls `visit(place)` for each member of the set whose w-th word is `word(w)`.
template <class WordOf, class Visit>
void for_each_bit(int words, WordOf word, Visit visit) {
  for (int w = 0; w < words; ++w) {
    for (Word left = word(w); left != 0; left &= left - 1)
      visit(w * kWordBits + std::countr_zero(left));
  }
}

}  // namespace treecast
