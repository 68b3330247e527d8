// The textbook primal simplex in exact arithmetic, on Ax + s = 0 with bounds on x and s.
//
// While a basic variable is out of bounds, the cost is the sum of such violations. A step that
// moves lowers the cost, and after one that does not, Bland's rule chooses, so no basis recurs.
// The inverse is kept in product form: with no rounding, any nonzero is a good pivot.

#include "lp/rational_simplex.hpp"

#include <fmt/format.h>
#include <gmpxx.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "util/containers.hpp"

namespace treecast::lp {
namespace {

using Rational = mpq_class;
using RationalColumn = std::vector<std::pair<int, Rational>>;

/// What the user most likely wrote: 0.1 is a tenth, and not the double nearest to it.
Rational as_written(double value) {
  if (value == std::floor(value) && std::abs(value) < 0x1p53) return value;
  std::string digits = fmt::format("{}", value);
  const size_t mark = digits.find('e');
  long exponent = mark == std::string::npos ? 0 : std::stol(digits.substr(mark + 1));
  digits = digits.substr(0, mark);
  if (const size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<long>(digits.size() - point);
  }
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, std::abs(exponent));
  const Rational whole(mpz_class(digits, 10));
  return exponent >= 0 ? Rational(whole * power) : Rational(whole / power);
}

std::optional<Rational> as_bound(double value) {
  return std::isfinite(value) ? std::optional(as_written(value)) : std::nullopt;
}

double nearest_double(const Rational& value) {
  const double inner = value.get_d();
  const double outer = std::nextafter(inner, sgn(value) > 0 ? kInfinity : -kInfinity);
  if (!std::isfinite(outer)) return inner;
  return abs(value - outer) < abs(value - inner) ? outer : inner;
}

/// B⁻¹, as one elimination for each column that has replaced a slack or another column.
class ProductInverse {
 public:
  void clear() { etas_.clear(); }

  /// `solved` is B⁻¹ times the entering column.
  void pivot(int row, const std::vector<Rational>& solved) {
    Eta& eta = etas_.emplace_back(Eta{row, solved[row]});
    for (int i = 0; i < size_of(solved); ++i) {
      if (i != row && sgn(solved[i]) != 0) eta.others.emplace_back(i, solved[i]);
    }
  }

  void solve(std::vector<Rational>& x) const {
    for (const Eta& eta : etas_) {
      if (sgn(x[eta.row]) == 0) continue;
      x[eta.row] /= eta.pivot;
      for (const auto& [i, entry] : eta.others) x[i] -= entry * x[eta.row];
    }
  }

  void solve_transposed(std::vector<Rational>& y) const {
    for (auto eta = etas_.rbegin(); eta != etas_.rend(); ++eta) {
      for (const auto& [i, entry] : eta->others) {
        if (sgn(y[i]) != 0) y[eta->row] -= entry * y[i];
      }
      y[eta->row] /= eta->pivot;
    }
  }

 private:
  struct Eta {
    int row;
    Rational pivot;
    RationalColumn others;
  };

  std::vector<Eta> etas_;
};

class RationalSimplex {
 public:
  RationalSimplex(const Model& model, const std::vector<Place>& places,
                  const std::function<bool()>& should_stop)
      : columns_(size_of(model.columns)), rows_(size_of(model.rows)), should_stop_(should_stop) {
    for (const Column& column : model.columns)
      variables_.push_back(
          {as_written(column.cost), as_bound(column.lower), as_bound(column.upper)});
    for (int i = 0; i < rows_; ++i) {
      const Row& row = model.rows[i];
      variables_.push_back({0, as_bound(-row.upper), as_bound(-row.lower), {{i, 1}}});
      for (const Entry& entry : row.entries) {
        if (entry.value != 0)
          variables_[entry.index].entries.emplace_back(i, as_written(entry.value));
      }
    }
    for (int j = 0; j < size_of(variables_); ++j) {
      Variable& variable = variables_[j];
      const bool at_upper = variable.upper && (places[j] == Place::upper || !variable.lower);
      variable.value = at_upper ? *variable.upper : variable.lower.value_or(0);
      variable.is_basic = places[j] == Place::basic;
    }
  }

  Answer solve() {
    constexpr int kPivotsBetweenInversions = 50;
    std::optional<Outcome> outcome;
    while (!outcome) {
      if (answer_.iterations % kPivotsBetweenInversions == 0) invert();
      outcome = should_stop_() ? Outcome::stopped : iterate();
    }
    answer_.outcome = *outcome;
    Rational objective = 0;
    for (int j = 0; j < columns_; ++j) {
      answer_.values.push_back(nearest_double(variables_[j].value));
      objective += variables_[j].cost * variables_[j].value;
    }
    answer_.objective = nearest_double(objective);
    if (outcome == Outcome::optimal) answer_.bound = answer_.objective;
    return answer_;
  }

 private:
  struct Variable {
    Rational cost;
    std::optional<Rational> lower;
    std::optional<Rational> upper;
    RationalColumn entries;
    Rational value;
    bool is_basic = false;

    /// 1 above its bounds, -1 below, and 0 within.
    int excess() const { return upper && value > *upper ? 1 : lower && value < *lower ? -1 : 0; }
    /// The next bound in this direction; if it is out of bounds, the one that it violates.
    std::optional<Rational> bound_ahead(int direction) const {
      if (excess() == direction) return std::nullopt;
      return (excess() != 0 ? excess() : direction) > 0 ? upper : lower;
    }
  };

  std::vector<Rational> solved_column(int j) const {
    std::vector<Rational> column(rows_);
    for (const auto& [i, entry] : variables_[j].entries) column[i] = entry;
    inverse_.solve(column);
    return column;
  }

  /// The basic columns in an order that keeps the inverse sparse: next comes one from the row that
  /// the fewest of the others are in.
  std::vector<int> sparse_order(std::vector<int>& row_counts) const {
    std::vector<std::vector<int>> in_row(rows_);
    for (int j = 0; j < columns_; ++j) {
      for (const auto& [i, entry] : variables_[j].entries) {
        if (variables_[j].is_basic && !variables_[columns_ + i].is_basic) in_row[i].push_back(j);
      }
    }
    for (const std::vector<int>& row : in_row) row_counts.push_back(size_of(row));
    std::vector<int> order;
    const auto length = [](const std::vector<int>& row) { return row.size() - 1; };  // Empty: last.
    for (auto row = std::ranges::min_element(in_row, {}, length);
         row != in_row.end() && !row->empty(); row = std::ranges::min_element(in_row, {}, length)) {
      order.push_back(row->front());
      for (const auto& [i, entry] : variables_[order.back()].entries)
        std::erase(in_row[i], order.back());
    }
    return order;
  }

  /// From the slacks, pivots in each basic column. One that depends on the others is left out.
  void invert() {
    std::vector<int> row_counts;
    const std::vector<int> order = sparse_order(row_counts);
    inverse_.clear();
    basic_ = indices(rows_);
    for (int& j : basic_) j += columns_;
    for (const int j : order) {
      if (should_stop_()) break;
      const std::vector<Rational> column = solved_column(j);
      int row = -1;
      for (int i = 0; i < rows_; ++i) {
        if (sgn(column[i]) == 0 || variables_[basic_[i]].is_basic) continue;
        if (row < 0 || row_counts[i] < row_counts[row]) row = i;
      }
      for (const auto& [i, entry] : variables_[j].entries) --row_counts[i];
      if (row < 0) continue;
      inverse_.pivot(row, column);
      basic_[row] = j;
    }
    for (Variable& variable : variables_) variable.is_basic = false;
    for (const int j : basic_) variables_[j].is_basic = true;

    std::vector<Rational> values(rows_);
    for (const Variable& variable : variables_) {
      if (variable.is_basic || sgn(variable.value) == 0) continue;
      for (const auto& [i, entry] : variable.entries) values[i] -= entry * variable.value;
    }
    inverse_.solve(values);
    for (int i = 0; i < rows_; ++i) variables_[basic_[i]].value = values[i];
  }

  /// A variable whose move lowers the cost, and its direction; -1 if there is none.
  std::pair<int, int> choose_entering(bool is_feasible) const {
    std::vector<Rational> duals;
    duals.reserve(rows_);
    for (const int j : basic_)
      duals.push_back(is_feasible ? variables_[j].cost : variables_[j].excess());
    inverse_.solve_transposed(duals);
    std::pair best{-1, 0};
    Rational steepest = 0;
    for (int j = 0; j < size_of(variables_) && !(is_stalled_ && best.first >= 0); ++j) {
      const Variable& variable = variables_[j];
      if (variable.is_basic) continue;
      Rational reduced = is_feasible ? variable.cost : 0;
      for (const auto& [i, entry] : variable.entries) {
        if (sgn(duals[i]) != 0) reduced -= duals[i] * entry;
      }
      const int direction = -sgn(reduced);
      if (abs(reduced) <= steepest || variable.bound_ahead(direction) == variable.value) continue;
      steepest = abs(reduced);
      best = {j, direction};
    }
    return best;
  }

  /// One step, or how the solve ends.
  std::optional<Outcome> iterate() {
    const bool is_feasible =
        std::ranges::all_of(basic_, [&](int j) { return variables_[j].excess() == 0; });
    const auto [entering, direction] = choose_entering(is_feasible);
    if (entering < 0) return is_feasible ? Outcome::optimal : Outcome::infeasible;
    const std::vector<Rational> column = solved_column(entering);
    RationalColumn rates{{entering, direction}};
    for (int i = 0; i < rows_; ++i) {
      if (sgn(column[i]) != 0) rates.emplace_back(basic_[i], -direction * column[i]);
    }
    std::optional<std::pair<Rational, int>> blocker;  // The step, and the least variable it stops.
    for (const auto& [j, rate] : rates) {
      const std::optional<Rational> bound = variables_[j].bound_ahead(sgn(rate));
      if (!bound) continue;
      const std::pair<Rational, int> own((*bound - variables_[j].value) / rate, j);
      if (!blocker || own.first < blocker->first ||
          (own.first == blocker->first && j < blocker->second))
        blocker = own;
    }
    if (!blocker) {
      answer_.ray.assign(variables_.size(), 0);
      for (const auto& [j, rate] : rates) answer_.ray[j] = nearest_double(rate);
      answer_.ray.resize(columns_);
      return Outcome::unbounded;
    }
    const auto& [step, leaving] = *blocker;
    for (const auto& [j, rate] : rates) variables_[j].value += step * rate;
    is_stalled_ = sgn(step) == 0;
    ++answer_.iterations;
    if (leaving == entering) return std::nullopt;
    const auto row = static_cast<int>(std::ranges::find(basic_, leaving) - basic_.begin());
    inverse_.pivot(row, column);
    basic_[row] = entering;
    variables_[entering].is_basic = true;
    variables_[leaving].is_basic = false;
    return std::nullopt;
  }

  int columns_;
  int rows_;
  const std::function<bool()>& should_stop_;
  std::vector<Variable> variables_;  ///< The columns, then the slacks.
  std::vector<int> basic_;           ///< By row.
  ProductInverse inverse_;
  bool is_stalled_ = false;
  Answer answer_;
};

}  // namespace

Answer solve_in_rationals(const Model& model, const std::vector<Place>& places,
                          const std::function<bool()>& should_stop) {
  return RationalSimplex(model, places, should_stop).solve();
}

}  // namespace treecast::lp
