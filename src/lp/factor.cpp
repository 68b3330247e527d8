#include "lp/factor.hpp"

#include <cmath>

namespace treecast::lp {
namespace {

/// Below this density, finding the nonzeros by depth-first search beats visiting every pivot.
constexpr double kHypersparse = 0.06;
constexpr int kLeastUpdates = 20;
constexpr int kMostUpdates = 400;

void pack(const WorkVector& x, int except, std::vector<Entry>& packed) {
  packed.clear();
  for (const int i : x.nonzeros()) {
    if (i != except && std::abs(x.value[i]) > kNegligible) packed.push_back({i, x.value[i]});
  }
}

/// One step of a triangular solve. Lists the row in `x` if it is nonzero.
inline void substitute(const SparseLines& lines, const double* diagonal, int row, double* value,
                       int*& listed) {
  double pivot = value[row];
  if (std::abs(pivot) <= kNegligible) {
    value[row] = 0;
    return;
  }
  if (diagonal != nullptr) value[row] = pivot /= diagonal[row];
  *listed++ = row;
  for (const Entry& entry : lines[row]) value[entry.index] -= pivot * entry.value;
}

}  // namespace

void Factor::build(Markowitz& elimination, const Matrix& matrix, std::vector<int>& basic,
                   double threshold) {
  elimination.factor(matrix, basic, threshold, triangles_);
  const int rows = matrix.row_count();
  lower_rows_.transpose_from(triangles_.lower_columns, 0);
  upper_rows_.transpose_from(triangles_.upper_columns, 4);
  place_in_order_.resize(rows);
  lower_order_.clear();
  for (int place = 0; place < rows; ++place) {
    const int row = triangles_.order[place];
    place_in_order_[row] = place;
    if (!lower_rows_[row].empty() || !triangles_.lower_columns[row].empty()) {
      lower_order_.push_back(row);
    }
  }
  eta_rows_.clear();
  eta_begin_.assign(1, 0);
  eta_entries_.clear();
  added_entries_ = 0;
  update_work_ = 0;
  // A new factorisation also recomputes the primal and dual values.
  triangles_.work += 2 * matrix.nonzeros() + 10LL * (rows + matrix.column_count());
  reached_.grow(rows);
}

bool Factor::is_worn() const {
  return updates() >= kMostUpdates ||
         (updates() >= kLeastUpdates && update_work_ > static_cast<double>(triangles_.work));
}

std::span<const Entry> Factor::eta(int k) const {
  return {eta_entries_.data() + eta_begin_[k], eta_entries_.data() + eta_begin_[k + 1]};
}

void Factor::solve(const SparseLines& lines, const std::vector<int>& order, Sweep sweep,
                   const double* diagonal, WorkVector& x) {
  if (x.density < kHypersparse && x.count < kHypersparse * x.size()) {
    solve_hypersparse(lines, diagonal, x);
    return;
  }
  double* const value = x.value.data();
  int* listed = x.index.data();
  if (sweep == Sweep::forward) {
    for (const int row : order) {
      if (row >= 0) substitute(lines, diagonal, row, value, listed);
    }
  } else {
    for (auto row = order.rbegin(); row != order.rend(); ++row) {
      if (*row >= 0) substitute(lines, diagonal, *row, value, listed);
    }
  }
  x.count = static_cast<int>(listed - x.index.data());
  if (size_of(order) < x.size()) x.reindex();  // The order skips rows that L leaves alone.
}

/// Gilbert and Peierls: the result's nonzeros are the rows reachable from those of x.
void Factor::solve_hypersparse(const SparseLines& lines, const double* diagonal, WorkVector& x) {
  reached_.clear();
  postorder_.clear();
  for (const int start : x.nonzeros()) {
    if (!reached_.insert(start)) continue;
    int row = start;
    int next = 0;
    while (true) {
      const std::span<const Entry> line = lines[row];
      while (next < size_of(line) && !reached_.insert(line[next].index)) ++next;
      if (next < size_of(line)) {
        stack_.emplace_back(row, next + 1);
        row = line[next].index;
        next = 0;
        continue;
      }
      postorder_.push_back(row);
      if (stack_.empty()) break;
      std::tie(row, next) = stack_.back();
      stack_.pop_back();
    }
  }
  int* listed = x.index.data();
  for (auto row = postorder_.rbegin(); row != postorder_.rend(); ++row) {
    substitute(lines, diagonal, *row, x.value.data(), listed);
  }
  x.count = static_cast<int>(listed - x.index.data());
}

/// x = R L⁻¹ x.
void Factor::solve_lower(WorkVector& x) {
  solve(triangles_.lower_columns, lower_order_, Sweep::forward, nullptr, x);
  for (int k = 0; k < updates(); ++k) {
    double sum = 0;
    for (const Entry& entry : eta(k)) sum += entry.value * x.value[entry.index];
    if (sum != 0) x.add(eta_rows_[k], sum);
  }
}

/// x = L⁻ᵀ Rᵀ x.
void Factor::solve_lower_transposed(WorkVector& x) {
  for (int k = updates() - 1; k >= 0; --k) {
    const double pivot = x.value[eta_rows_[k]];
    if (std::abs(pivot) <= kNegligible) continue;
    for (const Entry& entry : eta(k)) x.add(entry.index, pivot * entry.value);
  }
  solve(lower_rows_, lower_order_, Sweep::backward, nullptr, x);
  x.note_density();
}

void Factor::ftran(WorkVector& x) {
  solve_lower(x);
  solve(triangles_.upper_columns, triangles_.order, Sweep::backward, triangles_.diagonal.data(), x);
  x.note_density();
}

void Factor::ftran_entering(WorkVector& x) {
  solve_lower(x);
  pack(x, -1, spike_);
  solve(triangles_.upper_columns, triangles_.order, Sweep::backward, triangles_.diagonal.data(), x);
  x.note_density();
}

void Factor::btran(WorkVector& x) {
  solve(upper_rows_, triangles_.order, Sweep::forward, triangles_.diagonal.data(), x);
  solve_lower_transposed(x);
}

void Factor::btran_leaving(int row, WorkVector& x) {
  x.clear();
  x.add(row, 1);
  solve(upper_rows_, triangles_.order, Sweep::forward, triangles_.diagonal.data(), x);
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

  triangles_.order[place_in_order_[row]] = -1;
  place_in_order_[row] = size_of(triangles_.order);
  triangles_.order.push_back(row);
  update_work_ += added_entries_;
}

}  // namespace treecast::lp
