#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include <array>
#include "mip/segment_row.hpp"
#include "util/containers.hpp"

namespace treecast::cuts {

using Bits = std::vector<std::uint64_t>;

/// Covering rows as bitsets over the LP's support, which is all that value(U) depends on. Rows that
/// can be in no violated set are left out (Remarks 3.2.1 and 3.2.2), and so are repeats.
class SupportMatrix {
 public:
  SupportMatrix(const std::vector<const mip::SegmentRow*>& rows, const std::vector<double>& x);

  int rows() const { return size_of(original_); }
  int columns() const { return size_of(weight_); }
  int words() const { return words_; }
  int original_row(int row) const { return original_[row]; }
  double weight(int column) const { return weight_[column]; }
  double activity(int row) const { return activity_[row]; }
  std::span<const std::uint64_t> row(int row) const {
    return {bits_.data() + static_cast<size_t>(row) * words_, static_cast<size_t>(words_)};
  }
  bool has(int row, int column) const {
    return ((this->row(row)[column / 64] >> (column % 64)) & 1U) != 0;
  }

  /// The sum of x over the set whose w-th word is `word(w)`.
  template <class Word>
  double sum(Word word) const {
    double total = 0;
    for (int w = 0; w < words_; ++w) {
      const std::uint64_t bits = word(w);
      const auto of_byte = [&](unsigned k) {
        return byte_sums_[8 * w + k][(bits >> (8 * k)) & 0xFFU];
      };
      total += ((of_byte(0) + of_byte(1)) + (of_byte(2) + of_byte(3))) +
               ((of_byte(4) + of_byte(5)) + (of_byte(6) + of_byte(7)));
    }
    return total;
  }

 private:
  int words_ = 0;
  Bits bits_;
  std::vector<double> weight_;
  /// For each eight columns, the weight of each subset: a sum then takes no branch.
  std::vector<std::array<double, 256>> byte_sums_;
  std::vector<double> activity_;
  std::vector<int> original_;
};

/// A set U of rows, by its union and intersection.
struct RowSet {
  std::vector<int> members;
  Bits any;
  Bits all;

  void clear(const SupportMatrix& matrix) {
    members.clear();
    any.assign(matrix.words(), 0);
    all.assign(matrix.words(), ~std::uint64_t{0});
  }
  void add(const SupportMatrix& matrix, int row) {
    members.push_back(row);
    for (int w = 0; w < matrix.words(); ++w) {
      any[w] |= matrix.row(row)[w];
      all[w] &= matrix.row(row)[w];
    }
  }
  /// Needs a member.
  double value(const SupportMatrix& matrix) const {
    return matrix.sum([&](int w) { return any[w]; }) + matrix.sum([&](int w) { return all[w]; });
  }
};

// The three searches. Each returns the members of a set, violated or not; none if it has no set.

/// Section 3.2.1, from one row: strike out the rows of the columns it lacks, lightest first.
std::vector<int> row_criterion(const SupportMatrix& matrix, int row, double wanted_value);
/// Section 3.2.2: strike out the rows of the column that lowers the value most.
std::vector<int> greedy_criterion(const SupportMatrix& matrix, double wanted_value);
/// From one row and each of its `partners` most overlapping rows: keep adding the row that lowers
/// the value most. Returns the best of those sets.
std::vector<int> grow_pairs(const SupportMatrix& matrix, int row, int partners);

}  // namespace treecast::cuts
