#pragma once

#include <vector>

#include "treecast/lp.hpp"

namespace treecast::formulations {

/// A column, as it appears in an equation.
struct Variable {
  int column = -1;
};

/// A linear expression, so that a row can be written as it is printed: `y[a] <= y[b] + 1`.
class Sum {
 public:
  Sum() = default;
  Sum(Variable variable) : terms_{{variable.column, 1}} {}
  Sum(double constant) : constant_(constant) {}

  Sum& operator+=(Variable variable) {
    terms_.push_back({variable.column, 1});
    return *this;
  }
  Sum& operator+=(const Sum& other);
  Sum& operator*=(double factor);

  bool empty() const { return terms_.empty(); }
  double value(const std::vector<double>& x) const;
  /// lower <= this <= upper, with like terms collected and sorted.
  lp::Row between(double lower, double upper) &&;

 private:
  std::vector<lp::Entry> terms_;
  double constant_ = 0;
};

Sum operator+(Sum left, const Sum& right);
Sum operator-(Sum left, Sum right);
Sum operator*(double factor, Sum sum);
lp::Row operator<=(Sum left, Sum right);
lp::Row operator>=(Sum left, Sum right);
lp::Row operator==(Sum left, Sum right);

/// The sum of `variables[k]` over the indices k. Those without a column count as 0.
template <class Indices>
Sum sum(const std::vector<Variable>& variables, const Indices& indices) {
  Sum total;
  for (const int k : indices) {
    if (variables[k].column >= 0) total += variables[k];
  }
  return total;
}

}  // namespace treecast::formulations
