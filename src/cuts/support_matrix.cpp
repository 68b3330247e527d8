#include "cuts/support_matrix.hpp"

#include <algorithm>
#include <unordered_map>

#include "util/random.hpp"

namespace treecast::cuts {

SupportMatrix::SupportMatrix(const std::vector<const mip::SegmentRow*>& rows,
                             const std::vector<double>& x) {
  constexpr double kZero = 1e-7;
  std::vector<int> in_use;
  for (int j = 0; j < size_of(x); ++j) {
    if (x[j] <= kZero) continue;
    in_use.push_back(j);
    weight_.push_back(x[j]);
  }
  const mip::ColumnSubset support(std::move(in_use), size_of(x));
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
    support.for_each_in(*rows[i], [&](int column, double /*one*/) {
      bits[column / 64] |= std::uint64_t{1} << (column % 64);
      activity += weight_[column];
      largest = std::max(largest, weight_[column]);
      fingerprint += mix(column + 1);
    });
    if (largest > 1 - kZero || activity > 2 - kZero) continue;
    const auto [twin, is_new] = seen.emplace(fingerprint, this->rows());
    if (is_new) {
      bits_.insert(bits_.end(), bits.begin(), bits.end());
      activity_.push_back(activity);
      original_.push_back(i);
    } else if (rows[i]->entry_count() < rows[original_[twin->second]]->entry_count()) {
      original_[twin->second] = i;
    }
  }
}

}  // namespace treecast::cuts
