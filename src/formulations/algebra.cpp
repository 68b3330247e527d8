#include "formulations/algebra.hpp"

#include <algorithm>

namespace treecast::formulations {

Sum& Sum::operator+=(const Sum& other) {
  terms_.insert(terms_.end(), other.terms_.begin(), other.terms_.end());
  constant_ += other.constant_;
  return *this;
}

Sum& Sum::operator*=(double factor) {
  for (lp::Entry& term : terms_) term.value *= factor;
  constant_ *= factor;
  return *this;
}

double Sum::value(const std::vector<double>& x) const {
  double total = constant_;
  for (const lp::Entry& term : terms_) total += term.value * x[term.index];
  return total;
}

lp::Row Sum::between(double lower, double upper) && {
  if (!std::ranges::is_sorted(terms_, {}, &lp::Entry::index))
    std::ranges::stable_sort(terms_, {}, &lp::Entry::index);
  for (size_t k = 1; k < terms_.size(); ++k) {
    if (terms_[k].index != terms_[k - 1].index) continue;
    terms_[k].value += terms_[k - 1].value;
    terms_[k - 1].value = 0;
  }
  std::erase_if(terms_, [](const lp::Entry& term) { return term.value == 0; });
  return {std::move(terms_), lower - constant_, upper - constant_};
}

Sum operator+(Sum left, const Sum& right) { return std::move(left += right); }
Sum operator-(Sum left, Sum right) { return std::move(left += right *= -1); }
Sum operator*(double factor, Sum sum) { return std::move(sum *= factor); }
lp::Row operator<=(Sum left, Sum right) {
  return (std::move(left) - std::move(right)).between(-lp::kInfinity, 0);
}
lp::Row operator>=(Sum left, Sum right) {
  return (std::move(left) - std::move(right)).between(0, lp::kInfinity);
}
lp::Row operator==(Sum left, Sum right) {
  return (std::move(left) - std::move(right)).between(0, 0);
}

}  // namespace treecast::formulations
