#include "lp/factor.hpp"

#include <bit>
#include <cmath>

namespace treecast::lp {
namespace {

/// Below this density, keeping track of the nonzeros beats visiting every pivot.
constexpr double kSparseDensity = 0.15;
constexpr int kLeastUpdates = 20;
constexpr int kMostUpdates = 400;

void pack(const WorkVector& x, int except, std::vector<Entry>& packed) {
  packed.clear();
  for (const int i : x.nonzeros()) {
    if (i != except && std::abs(x.value[i]) > kNegligible) packed.push_back({i, x.value[i]});
  }
}

/// One step of a triangular solve. Lists the row in `x` if it is nonzero.
template <class Touch>
inline void substitute(const SparseLines& lines, const double* diagonal, int row, double* value,
                       int*& listed, Touch touch) {
  double pivot = value[row];
  if (std::abs(pivot) <= kNegligible) {
    value[row] = 0;
    return;
  }
  if (diagonal != nullptr) value[row] = pivot /= diagonal[row];
  *listed++ = row;
  for (const Entry& entry : lines[row]) {
    value[entry.index] -= pivot * entry.value;
    touch(entry.index);
  }
}

}  // namespace

void Factor::build(Markowitz& elimination, const Matrix& matrix, std::vector<int>& basic,
                   double threshold) {
  elimination.factor(matrix, basic, threshold, triangles_);
  const int rows = matrix.row_count();
  lower_rows_.transpose_from(triangles_.lower_columns, 0);
  upper_rows_.transpose_from(triangles_.upper_columns, 4);
  lower_order_.rows = triangles_.order;
  lower_order_.places.resize(rows);
  for (int place = 0; place < rows; ++place) lower_order_.places[triangles_.order[place]] = place;
  upper_order_ = lower_order_;
  eta_rows_.clear();
  eta_begin_.assign(1, 0);
  eta_entries_.clear();
  added_entries_ = 0;
  update_work_ = 0;
  // A new factorisation also recomputes the primal and dual values.
  triangles_.work += 2 * matrix.nonzeros() + 10LL * (rows + matrix.column_count());
}

bool Factor::is_worn() const {
  return updates() >= kMostUpdates ||
         (updates() >= kLeastUpdates && update_work_ > static_cast<double>(triangles_.work));
}

std::span<const Entry> Factor::eta(int k) const {
  return {eta_entries_.data() + eta_begin_[k], eta_entries_.data() + eta_begin_[k + 1]};
}

void Factor::solve(const SparseLines& lines, const Order& order, Sweep sweep,
                   const double* diagonal, WorkVector& x) {
  if (lines.used() == 0 && diagonal == nullptr) return;
  if (x.density < kSparseDensity && x.count < kSparseDensity * x.size()) {
    if (sweep == Sweep::forward) {
      solve_sparse<Sweep::forward>(lines, order, diagonal, x);
    } else {
      solve_sparse<Sweep::backward>(lines, order, diagonal, x);
    }
    return;
  }
  double* const value = x.value.data();
  int* listed = x.index.data();
  const auto nothing = [](int /*row*/) {};
  if (sweep == Sweep::forward) {
    for (const int row : order.rows) {
      if (row >= 0) substitute(lines, diagonal, row, value, listed, nothing);
    }
  } else {
    for (auto row = order.rows.rbegin(); row != order.rows.rend(); ++row) {
      if (*row >= 0) substitute(lines, diagonal, *row, value, listed, nothing);
    }
  }
  x.count = static_cast<int>(listed - x.index.data());
}

/// The hypersparse solve. A bit marks each place that may be nonzero, and the sweep goes from bit
/// to bit. It passes 64 zeros in a step, and needs no search of the factor's graph beforehand.
template <Factor::Sweep kSweep>
void Factor::solve_sparse(const SparseLines& lines, const Order& order, const double* diagonal,
                          WorkVector& x) {
  const int* const places = order.places.data();
  // Words count from where the sweep begins.
  const int words = (size_of(order.rows) + 63) / 64;
  if (size_of(x.pending) < words) x.pending.resize(words);
  std::uint64_t* const pending = x.pending.data();
  const auto in_sweep = [words](int word) {
    return kSweep == Sweep::forward ? word : words - 1 - word;
  };
  int first = words;
  int last = -1;
  const auto mark = [&](int row) {
    const auto place = static_cast<unsigned>(places[row]);
    pending[place / 64] |= std::uint64_t{1} << (place % 64);
    last = std::max(last, in_sweep(place / 64));
  };
  for (const int row : x.nonzeros()) {
    mark(row);
    first = std::min(first, in_sweep(places[row] / 64));
  }
  int* listed = x.index.data();
  for (int k = first; k <= last; ++k) {
    const int word = in_sweep(k);
    while (pending[word] != 0) {
      const unsigned bit = kSweep == Sweep::forward ? std::countr_zero(pending[word])
                                                    : 63 - std::countl_zero(pending[word]);
      pending[word] ^= std::uint64_t{1} << bit;
      substitute(lines, diagonal, order.rows[64 * word + bit], x.value.data(), listed, mark);
    }
  }
  x.count = static_cast<int>(listed - x.index.data());
}

/// x = R L⁻¹ x.
void Factor::solve_lower(WorkVector& x) const {
  solve(triangles_.lower_columns, lower_order_, Sweep::forward, nullptr, x);
  for (int k = 0; k < updates(); ++k) {
    double sum = 0;
    for (const Entry& entry : eta(k)) sum += entry.value * x.value[entry.index];
    if (sum != 0) x.add(eta_rows_[k], sum);
  }
}

/// x = L⁻ᵀ Rᵀ x.
void Factor::solve_lower_transposed(WorkVector& x) const {
  for (int k = updates() - 1; k >= 0; --k) {
    const double pivot = x.value[eta_rows_[k]];
    if (std::abs(pivot) <= kNegligible) continue;
    for (const Entry& entry : eta(k)) x.add(entry.index, pivot * entry.value);
  }
  solve(lower_rows_, lower_order_, Sweep::backward, nullptr, x);
  x.note_density();
}

void Factor::ftran(WorkVector& x) const {
  solve_lower(x);
  solve(triangles_.upper_columns, upper_order_, Sweep::backward, triangles_.diagonal.data(), x);
  x.note_density();
}

void Factor::ftran_entering(WorkVector& x) {
  solve_lower(x);
  pack(x, -1, spike_);
  solve(triangles_.upper_columns, upper_order_, Sweep::backward, triangles_.diagonal.data(), x);
  x.note_density();
}

void Factor::btran(WorkVector& x) const {
  solve(upper_rows_, upper_order_, Sweep::forward, triangles_.diagonal.data(), x);
  solve_lower_transposed(x);
}

void Factor::btran_leaving(int row, WorkVector& x) {
  x.clear();
  x.add(row, 1);
  solve(upper_rows_, upper_order_, Sweep::forward, triangles_.diagonal.data(), x);
  pack(x, row, inverse_row_);
  solve_lower_transposed(x);
}

void Factor::update(int row, double pivot) {
  SparseLines& upper_columns = triangles_.upper_columns;
  for (const Entry& entry : upper_columns[row]) upper_rows_.erase(entry.index, row);
  for (const Entry& entry : upper_rows_[row]) upper_columns.erase(entry.index, row);
  upper_rows_.clear(row);

  std::erase_if(spike_, [row](const Entry& entry) { return entry.index == row; });
  added_entries_ += size_of(spike_) + size_of(inverse_row_) - size_of(upper_columns[row]) + 2;
  upper_columns.assign(row, spike_);
  for (const Entry& entry : spike_) upper_rows_.push(entry.index, {row, entry.value});

  double& diagonal = triangles_.diagonal[row];
  for (const Entry& entry : inverse_row_) {
    eta_entries_.push_back({entry.index, entry.value * diagonal});
  }
  eta_rows_.push_back(row);
  eta_begin_.push_back(size_of(eta_entries_));
  diagonal *= pivot;

  upper_order_.rows[std::exchange(upper_order_.places[row], size_of(upper_order_.rows))] = -1;
  upper_order_.rows.push_back(row);

  update_work_ += added_entries_;
}

}  // namespace treecast::lp
