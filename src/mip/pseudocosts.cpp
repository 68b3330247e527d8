#include "mip/pseudocosts.hpp"

#include <algorithm>
#include <cmath>

namespace treecast::mip {

Pseudocosts::History Pseudocosts::of(Question question) const {
  const auto [kind, subject] = question;
  const bool is_known = kind < size_of(by_kind_) && subject < size_of(by_kind_[kind]);
  return is_known ? by_kind_[kind][subject] : History{};
}

Pseudocosts::History& Pseudocosts::entry_for(Question question) {
  const auto [kind, subject] = question;
  if (kind >= size_of(by_kind_)) by_kind_.resize(kind + 1);
  if (subject >= size_of(by_kind_[kind])) by_kind_[kind].resize(subject + 1);
  return by_kind_[kind][subject];
}

void Pseudocosts::record(Question question, int side, double distance, double gain) {
  if (!std::isfinite(gain) || distance < 1e-6) return;
  for (Mean* mean : {&entry_for(question)[side], &overall_[side]}) {
    mean->sum += std::max(gain, 0.0) / distance;
    ++mean->count;
  }
}

double Pseudocosts::estimate(Question question, int side, double distance) const {
  const Mean own = of(question)[side];
  const Mean& mean = own.count > 0 ? own : overall_[side];
  return distance * (mean.count > 0 ? mean.sum / mean.count : 1);
}

int Pseudocosts::observations(Question question) const {
  const History history = of(question);
  return std::min(history[0].count, history[1].count);
}

void Pseudocosts::add_growth(const Pseudocosts& earlier, const Pseudocosts& later) {
  const auto add = [](History& total, const History& before, const History& after) {
    for (const int side : {0, 1}) {
      total[side].sum += after[side].sum - before[side].sum;
      total[side].count += after[side].count - before[side].count;
    }
  };
  for (int kind = 0; kind < size_of(later.by_kind_); ++kind) {
    for (int subject = 0; subject < size_of(later.by_kind_[kind]); ++subject)
      add(entry_for({kind, subject}), earlier.of({kind, subject}), later.of({kind, subject}));
  }
  add(overall_, earlier.overall_, later.overall_);
}

}  // namespace treecast::mip
