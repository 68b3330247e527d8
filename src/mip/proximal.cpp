#include "mip/proximal.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "mip/pricing.hpp"
#include "util/assert.hpp"
#include "util/random.hpp"

namespace treecast::mip {
namespace {

/// For a row that no column can meet: far above any cutoff.
constexpr double kHopelessMultiplier = 1e9;

/// At most the true ones, but for a rounding of each. The rows before `first_row` are left out.
std::vector<double> reduced_costs(const ProximalLp& lp, const Estimate& estimate, int first_row) {
  std::vector<WeightedRow> rows;
  for (int i = first_row; i < size_of(lp.rows); ++i) {
    if (estimate.multipliers[i] != 0) rows.push_back({lp.rows[i].entries, estimate.multipliers[i]});
  }
  std::vector<double> reduced = charges(rows, size_of(lp.costs));
  for (int j = 0; j < size_of(reduced); ++j) reduced[j] = lp.costs[j] - reduced[j];
  return reduced;
}

/// The mean cost of the columns in use, or if there are none, of all.
double typical_cost(const ProximalLp& lp, const Estimate& estimate) {
  const bool is_new = std::ranges::none_of(estimate.values, [](double value) { return value > 0; });
  double count = 0;
  double total = 0;
  for (int j = 0; j < size_of(lp.costs); ++j) {
    const double weight = is_new ? lp.columns[j].upper : estimate.values[j];
    count += weight;
    total += weight * lp.costs[j];
  }
  return total > 0 ? total / count : 1;
}

/// The rows over the columns that may come into use, in single precision, and in units in which t
/// is 1.
class Passes {
 public:
  Passes(const ProximalLp& lp, const ProximalSteps& steps, const Estimate& estimate,
         Random& random) {
    const double typical = typical_cost(lp, estimate);
    step_ = steps.step / typical;
    const std::vector<double> reduced = reduced_costs(lp, estimate, 0);
    for (int j = 0; j < size_of(reduced); ++j) {
      const double value = estimate.values[j];
      if (lp.columns[j].upper <= 0 || (value <= 0 && reduced[j] > steps.held_cost * typical))
        continue;
      held_.push_back(j);
      centre_.push_back(static_cast<float>(value));
      point_.push_back(static_cast<float>(value - step_ * reduced[j]));
    }
    load_rows(lp, estimate, random);
  }

  double violation() const { return violation_; }
  int entry_count() const { return kLanes * size_of(quads_); }

  /// A fixed order of the rows can make the iterates diverge, so it changes in each pass. Rows
  /// move in blocks, within which memory is read in order.
  void run(int passes, Random& random, const std::function<bool()>& give_up) {
    constexpr int kBlock = 32;
    constexpr int kPeriodOfSlackRows = 4;
    std::vector<int> blocks = indices((size_of(rows_) + kBlock - 1) / kBlock);
    for (int pass = 0; pass < passes && !give_up(); ++pass) {
      violation_ = 0;
      if (pass > 0) move_centre();
      random.shuffle(blocks);
      for (const int block : blocks) {
        const int last = std::min((block + 1) * kBlock, size_of(rows_));
        for (int i = block * kBlock; i < last; ++i) {
          if (rows_[i].idle_passes < 2 || pass % kPeriodOfSlackRows == 0) meet(rows_[i]);
        }
      }
    }
  }

  /// Of x, at the multipliers' reduced costs.
  double reduced_cost() const {
    double total = 0;
    for (int k = 0; k < size_of(held_); ++k)
      total += static_cast<double>(centre_[k] - point_[k]) * std::max(point_[k], 0.F);
    return total / step_;
  }

  void store(Estimate& estimate) const {
    std::ranges::fill(estimate.values, 0);
    for (int k = 0; k < size_of(held_); ++k)
      estimate.values[held_[k]] = std::clamp(point_[k], 0.F, 1.F);
    for (const Row& row : rows_) estimate.multipliers[row.index] = row.multiplier / step_;
  }

 private:
  // Every processor has vectors of four, so the sums round alike on all.
  static constexpr int kLanes = 4;
  using Floats = float __attribute__((vector_size(4 * kLanes)));

  /// Entries of one row. The last are filled up with zeros at a spare place.
  struct Quad {
    Floats value{};
    std::array<int, kLanes> place;
  };
  struct Row {
    int first;
    int last;
    float lower;
    float upper;
    float multiplier;
    int index;
    int idle_passes = 0;

    /// Newton's step for the multiplier. Only the columns in use respond to it, by `slope` in all.
    float step(float activity, float slope) const {
      const float reach = 1 / std::max(slope, 1.F);
      return std::max(multiplier + (lower - activity) * reach, 0.F) +
             std::min(multiplier + (upper - activity) * reach, 0.F) - multiplier;
    }
  };
  struct Response {
    float activity = 0;
    float slope = 0;
  };

  void load_rows(const ProximalLp& lp, const Estimate& estimate, Random& random) {
    const ColumnSubset held(held_, size_of(lp.costs));
    const int spare = size_of(point_);
    point_.push_back(0);
    std::vector<int> order = indices(size_of(lp.rows));
    random.shuffle(order);
    for (const int i : order) {
      const int first = size_of(quads_);
      int count = 0;
      held.for_each_in(*lp.rows[i].entries, [&](int place, double value) {
        if (value == 0) return;
        if (count % kLanes == 0) quads_.push_back({.place = {spare, spare, spare, spare}});
        quads_.back().value[count % kLanes] = static_cast<float>(value);
        quads_.back().place[count++ % kLanes] = place;
      });
      rows_.push_back({first, size_of(quads_), static_cast<float>(lp.rows[i].bounds.lower),
                       static_cast<float>(lp.rows[i].bounds.upper),
                       static_cast<float>(step_ * estimate.multipliers[i]), i});
    }
  }

  static float sum(Floats lanes) { return (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]); }

  Floats point_at(const Quad& quad) const {
    return Floats{point_[quad.place[0]], point_[quad.place[1]], point_[quad.place[2]],
                  point_[quad.place[3]]};
  }

  void move_centre() {
    for (int k = 0; k < size_of(centre_); ++k) {
      const float value = std::max(point_[k], 0.F);
      point_[k] += value - centre_[k];
      centre_[k] = value;
    }
  }

  Response response(std::span<const Quad> entries) const {
    Floats activity{};
    Floats slope{};
    for (const Quad& quad : entries) {
      const Floats point = point_at(quad);
      const Floats in_use = point > 0 ? quad.value : Floats{};
      activity += in_use * point;
      slope += in_use * in_use;
    }
    return {sum(activity), sum(slope)};
  }

  /// Returns the slope of the columns that are in use before or after.
  float shift(std::span<const Quad> entries, float step) {
    Floats slope{};
    for (const Quad& quad : entries) {
      const Floats before = point_at(quad);
      const Floats after = before + step * quad.value;
      for (int lane = 0; lane < kLanes; ++lane) point_[quad.place[lane]] = after[lane];
      slope += ((before > 0) | (after > 0)) != 0 ? quad.value * quad.value : Floats{};
    }
    return sum(slope);
  }

  void meet(Row& row) {
    // Up to twice the best step still gains.
    constexpr float kTolerableSlope = 1.6F;
    constexpr int kCorrections = 3;
    const std::span<const Quad> entries(quads_.data() + row.first, quads_.data() + row.last);
    const Response before = response(entries);
    violation_ = std::max(violation_, row.lower - before.activity);
    float step = row.step(before.activity, before.slope);
    row.idle_passes = step == 0 && row.multiplier == 0 ? row.idle_passes + 1 : 0;
    if (step == 0) return;
    row.multiplier += step;
    if (shift(entries, step) <= kTolerableSlope * std::max(before.slope, 1.F)) return;
    // The step brought many columns into use, and went too far.
    for (int k = 0; k < kCorrections; ++k) {
      const Response now = response(entries);
      const float back = row.step(now.activity, now.slope);
      if (back * step >= 0) return;
      const float taken = std::abs(back) < std::abs(step) ? back : -step;
      shift(entries, taken);
      row.multiplier += taken;
      step += taken;
      if (3 * std::abs(taken) < std::abs(step)) return;
    }
  }

  double step_;
  float violation_ = 0;
  std::vector<int> held_;
  std::vector<float> centre_;
  std::vector<float> point_;  ///< x̄ - t (c - A'y), of which x is the positive part.
  std::vector<Quad> quads_;
  std::vector<Row> rows_;
};

/// The row's part of the dual objective.
double value_at(const ProximalLp::Row& row, double multiplier) {
  if (multiplier == 0) return 0;
  return multiplier * (multiplier > 0 ? row.bounds.lower : row.bounds.upper);
}

/// Rounding, or a bound that a branching has lifted, may leave one on the side of no bound.
void clip_multipliers(const ProximalLp& lp, Estimate& estimate) {
  for (int i = 0; i < size_of(lp.rows); ++i) {
    double& multiplier = estimate.multipliers[i];
    if (!std::isfinite(value_at(lp.rows[i], multiplier))) multiplier = 0;
  }
}

}  // namespace

ProximalOutcome improve(const ProximalLp& lp, const ProximalSteps& steps, std::uint64_t seed,
                        const std::function<bool()>& give_up, Estimate& estimate) {
  Random random(seed);
  clip_multipliers(lp, estimate);
  Passes passes(lp, steps, estimate, random);
  passes.run(steps.passes, random, give_up);
  // In the simplex's operations, which are mostly scattered.
  constexpr double kWorkOfEntry = 0.2;
  constexpr double kPassesToLoad = 10;
  const double work = kWorkOfEntry * (steps.passes + kPassesToLoad) * passes.entry_count() +
                      10.0 * size_of(lp.costs);
  double lagrangian = passes.reduced_cost();
  if (!std::isfinite(lagrangian)) return {std::nullopt, work};
  passes.store(estimate);
  clip_multipliers(lp, estimate);
  for (int i = 0; i < size_of(lp.rows); ++i)
    lagrangian += value_at(lp.rows[i], estimate.multipliers[i]);
  return {lagrangian, work, passes.violation()};
}

lp::SafeBound safe_bound(const ProximalLp& lp, const Estimate& estimate) {
  constexpr double kEpsilon = std::numeric_limits<double>::epsilon();
  const auto rounded_down = [](double value) { return value - kEpsilon * std::abs(value); };
  lp::SafeBound proof{.bound = 0, .reduced = reduced_costs(lp, estimate, lp.choice_rows)};
  for (double& reduced : proof.reduced) reduced = rounded_down(reduced);
  double size = 0;
  const auto add = [&](double term) {
    proof.bound += term;
    size += std::abs(term);
  };
  for (int i = 0; i < size_of(lp.rows); ++i) {
    const auto& [entries, bounds] = lp.rows[i];
    double multiplier = estimate.multipliers[i];
    if (i < lp.choice_rows) {
      multiplier = bounds.lower > 0 ? kHopelessMultiplier : 0;
      for (const Segment& segment : entries->segments) {
        TREECAST_ASSERT(segment.value == 1, "a choice row counts its columns");
        for (int j = segment.first; j < segment.last; ++j) {
          if (lp.columns[j].upper > 0) multiplier = std::min(multiplier, proof.reduced[j]);
        }
      }
      for (const Segment& segment : entries->segments) {
        for (int j = segment.first; j < segment.last; ++j)
          proof.reduced[j] = rounded_down(proof.reduced[j] - multiplier);
      }
    }
    if (multiplier == 0) continue;
    add(value_at(lp.rows[i], multiplier));
    proof.multipliers.push_back({i, multiplier});
  }
  for (int j = 0; j < size_of(lp.costs); ++j) {
    if (proof.reduced[j] < 0 && lp.columns[j].upper > 0)
      add(proof.reduced[j] * lp.columns[j].upper);
  }
  proof.bound -= (size_of(lp.rows) + size_of(lp.costs) + 2) * kEpsilon * size;
  if (std::isfinite(proof.bound)) return proof;
  return {.reduced = std::vector<double>(lp.costs.size(), 0)};
}

}  // namespace treecast::mip
