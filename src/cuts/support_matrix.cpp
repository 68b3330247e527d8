#include "cuts/support_matrix.hpp"

#include <algorithm>
#include <unordered_map>

#include "util/random.hpp"

namespace treecast::cuts {

SupportMatrix::SupportMatrix(const std::vector<const lp::Row*>& rows,
                             const std::vector<double>& x) {
  constexpr double kZero = 1e-7;
  std::vector<int> position(x.size(), -1);
  for (int j = 0; j < size_of(x); ++j) {
    if (x[j] <= kZero) continue;
    position[j] = size_of(weight_);
    weight_.push_back(x[j]);
  }
  words_ = (columns() + 63) / 64;
  byte_sums_.resize(size_t{8} * words_);
  for (int column = 0; column < columns(); ++column) {
    std::array<double, 256>& sums = byte_sums_[column / 8];
    const int bit = 1 << (column % 8);
    for (int lower = 0; lower < bit; ++lower) sums[bit + lower] = sums[lower] + weight_[column];
  }

  std::unordered_map<std::uint64_t, int> seen;
  Bits bits;
  for (int i = 0; i < size_of(rows); ++i) {
    bits.assign(words_, 0);
    double activity = 0;
    double largest = 0;
    std::uint64_t fingerprint = 0;
    for (const lp::Entry& entry : rows[i]->entries) {
      const int column = position[entry.index];
      if (column < 0) continue;
      bits[column / 64] |= std::uint64_t{1} << (column % 64);
      activity += weight_[column];
      largest = std::max(largest, weight_[column]);
      fingerprint += mix(column + 1);
    }
    if (largest > 1 - kZero || activity > 2 - kZero) continue;
    const auto [twin, is_new] = seen.emplace(fingerprint, this->rows());
    if (is_new) {
      bits_.insert(bits_.end(), bits.begin(), bits.end());
      activity_.push_back(activity);
      original_.push_back(i);
    } else if (rows[i]->entries.size() < rows[original_[twin->second]]->entries.size()) {
      original_[twin->second] = i;
    }
  }
}

}  // namespace treecast::cuts
