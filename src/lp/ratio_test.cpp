#include "lp/ratio_test.hpp"

#include <algorithm>
#include <cmath>

namespace treecast::lp {
namespace {

/// Errors grow with the updates, and so does the size at which an entry counts as nonzero.
double least_alpha(int updates) { return updates < 10 ? 1e-9 : updates < 20 ? 3e-8 : 1e-6; }

}  // namespace

/// Lists the breakpoints and returns the longest step that passes none by more than the tolerance.
double RatioTest::collect(const State& state, double excess) {
  const double sign = excess > 0 ? 1 : -1;
  const double least = least_alpha(state.factor.updates());
  if (size_of(breakpoints_) <= state.variables()) breakpoints_.resize(state.variables() + 1);
  int count = 0;
  state.for_pivot_row([&](int j, double entry) {
    // Indexed by place + 1, to keep an unpredictable branch out of the hottest loop.
    static constexpr double kDirection[] = {-1, 0, 1, 0, 0};
    double direction = kDirection[static_cast<int>(state.place[j]) + 1];
    if (state.place[j] == Place::free) direction = sign * entry > 0 ? 1 : -1;
    const double alpha = direction * sign * entry;
    breakpoints_[count] = {j, alpha, direction * state.reduced[j]};
    count += static_cast<int>(alpha > least);
  });
  count_ = count;
  double step = kInfinity;
  for (int k = 0; k < count; ++k) {
    const Breakpoint& point = breakpoints_[k];
    const double room = point.slack + state.dual_tolerance;
    if (room < step * point.alpha) step = room / point.alpha;
  }
  return step;
}

/// Moves the breakpoints of [begin, end) within `step` to the front, and returns where they end.
int RatioTest::take_group(const State& state, int begin, int end, double step, double& slope) {
  for (int k = begin; k < end; ++k) {
    const Breakpoint point = breakpoints_[k];
    if (point.slack > step * point.alpha) continue;
    slope -= point.alpha * (state.upper[point.variable] - state.lower[point.variable]);
    std::swap(breakpoints_[k], breakpoints_[begin++]);
  }
  return begin;
}

int RatioTest::choose(const State& state, double excess) {
  flips_.clear();
  const double first_step = std::max(collect(state, excess), 1e-12);
  if (count_ == 0) return -1;

  // Coarse passes set aside the breakpoints that lie far beyond the end of the step.
  int near = 0;
  double slope = std::abs(excess);
  double reach = first_step;
  while (slope > 0 && near < count_) {
    reach *= 8;
    near = take_group(state, near, count_, reach, slope);
  }

  group_ends_.assign(1, 0);
  slope = std::abs(excess);
  while (slope > 0 && group_ends_.back() < near) {
    double step = kInfinity;
    for (int k = group_ends_.back(); k < near; ++k) {
      step = std::min(step, (breakpoints_[k].slack + state.dual_tolerance) / breakpoints_[k].alpha);
    }
    // The factor keeps rounding from leaving a group empty when the reduced costs are huge.
    step = std::max(step, 0.0) * (1 + 1e-12);
    const int end = take_group(state, group_ends_.back(), near, step, slope);
    if (end == group_ends_.back()) return -1;  // Only values that are not numbers get here.
    group_ends_.push_back(end);
  }

  const auto largest_in = [&](int begin, int end) {
    return *std::ranges::max_element(breakpoints_.begin() + begin, breakpoints_.begin() + end, {},
                                     &Breakpoint::alpha);
  };
  const double large = std::min(0.1 * largest_in(0, group_ends_.back()).alpha, 1.0);
  int group = size_of(group_ends_) - 1;
  while (largest_in(group_ends_[group - 1], group_ends_[group]).alpha < large) --group;
  for (int k = 0; k < group_ends_[group - 1]; ++k) flips_.push_back(breakpoints_[k].variable);
  return largest_in(group_ends_[group - 1], group_ends_[group]).variable;
}

}  // namespace treecast::lp
