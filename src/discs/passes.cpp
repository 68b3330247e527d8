#include "discs/passes.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace treecast::discs {
namespace {

/// For each byte, its bits as numbers.
alignas(64) constexpr auto kBitsOfByte = [] {
  std::array<std::array<float, kFloatLanes>, 256> table{};
  for (unsigned byte = 0; byte < table.size(); ++byte) {
    for (unsigned lane = 0; lane < kFloatLanes; ++lane)
      table[byte][lane] = static_cast<float>((byte >> lane) & 1U);
  }
  return table;
}();

constexpr float kNoCeiling = 1e9F;

Floats& block_at(float* numbers, int block) { return reinterpret_cast<Floats*>(numbers)[block]; }
const Floats& block_at(const float* numbers, int block) {
  return reinterpret_cast<const Floats*>(numbers)[block];
}

}  // namespace

/// A row's activity, and how fast that grows with its multiplier.
struct Passes::Response {
  Floats activity{};
  Floats slope{};

  void add(const Floats& coefficients, const Floats& point) {
    Floats in_use = coefficients;
    clear_where_negative(point, in_use);
    activity += in_use * point;
    slope += in_use * in_use;
  }
  /// Newton's step for the multiplier.
  float step_to(float demand) const {
    return (demand - sum_of(activity)) / std::max(sum_of(slope), 0.5F);
  }
};

Passes::Passes(const Setting& setting, NodeLp& lp, double boldness, Random& random)
    : setting_(setting),
      lp_(lp),
      random_(random),
      bits_(lp, indices(size_of(lp.columns()))),
      scale_(static_cast<size_t>(bits_.words()) * kWordBits, 0),
      state_{scale_, std::vector<float>(scale_.size(), -1)} {
  const Parameters& parameters = setting.parameters;
  const double typical = lp.typical_cost();
  step_ = parameters.disc_step / typical;
  for (int place = 0; const NodeLp::Column& column : lp.columns()) {
    const double cost = setting.discs.cost(column.chain.disc);
    // A large disc is in many rows, which all pull at it.
    const double scale = std::sqrt(std::sqrt(typical / (cost + 0.2 * typical)));
    scale_[place] = static_cast<float>(scale);
    state_.centre[place] = static_cast<float>(column.value / scale);
    state_.point[place++] = static_cast<float>(column.value / scale - scale * step_ * cost);
  }
  std::vector<int> order = indices(size_of(lp.rows()));
  random.shuffle(order);
  for (const int index : order) {
    const NodeLp::HeldRow& held = lp.rows()[index];
    const IndexRange entries = load(*held.row);
    const double rise = held.row->family ? 1 : parameters.disc_rise;
    const double ceiling = held.multiplier + boldness * (0.3 * held.multiplier + rise * typical);
    const Line& line = state_.lines.emplace_back(Line{
        entries.first, entries.last, static_cast<float>(held.row->demand()),
        static_cast<float>(step_ * held.multiplier), static_cast<float>(step_ * ceiling), index});
    for_each_block<true>(line, state_.point.data(),
                         [&](const Floats& row, Floats& at) { at += line.multiplier * row; });
  }
}

IndexRange Passes::load(const Row& row) {
  constexpr int kBlocksOfWord = kWordBits / kFloatLanes;
  const int first = size_of(entries_);
  for (const int w : bits_.find(row)) {
    const Word twice = row.is_pair_cut() ? bits_.twice(w) : 0;
    for (Word left = bits_.once(w); left != 0;) {
      const unsigned byte = std::countr_zero(left) / kFloatLanes;
      const unsigned shift = kFloatLanes * byte;
      entries_.push_back({w * kBlocksOfWord + static_cast<int>(byte),
                          static_cast<std::uint8_t>(left >> shift),
                          static_cast<std::uint8_t>(twice >> shift)});
      left &= ~(Word{0xFF} << shift);
    }
  }
  lp_.count_work(10.0 * (size_of(entries_) - first));
  return {first, size_of(entries_)};
}

template <bool kCountsTwice, class Visit>
void Passes::for_each_block(const Line& line, float* point, Visit visit) const {
  const float* const scale = scale_.data();
  for (const Entry& entry : std::span(entries_.data() + line.first, entries_.data() + line.last)) {
    Floats counts = block_at(kBitsOfByte[entry.once].data(), 0);
    if (kCountsTwice) counts += block_at(kBitsOfByte[entry.twice].data(), 0);
    visit(counts * block_at(scale, entry.block), block_at(point, entry.block));
  }
}

template <bool kCountsTwice>
void Passes::meet(Line& line, float* point) const {
  constexpr float kSmallChange = 0.05F;
  constexpr int kMostCorrections = 3;
  const auto sweep = [&](auto visit) { for_each_block<kCountsTwice>(line, point, visit); };
  Response before;
  sweep([&](const Floats& row, Floats& at) { before.add(row, at); });
  float step = std::max(std::min(before.step_to(line.demand), line.ceiling - line.multiplier),
                        -line.multiplier);
  line.idle_passes = step == 0 ? line.idle_passes + 1 : 0;
  if (step == 0) return;
  // A long step may bring many columns into use, and go too far.
  for (int k = 0; k < kMostCorrections && (k > 0 || step * sum_of(before.slope) > kSmallChange);
       ++k) {
    Response after;
    sweep([&](const Floats& row, Floats& at) { after.add(row, at += step * row); });
    line.multiplier += step;
    if (sum_of(after.activity) < line.demand + kSmallChange) return;
    step = std::max(after.step_to(line.demand), -line.multiplier);
  }
  sweep([&](const Floats& row, Floats& at) { at += step * row; });
  line.multiplier += step;
}

double Passes::run(State& state, int passes) {
  // A fixed order can make the iterates diverge. Within a group, memory is read in order.
  constexpr int kGroup = 8;
  constexpr int kPeriodOfIdleRows = 4;
  const int lines = size_of(state.lines);
  const int blocks = size_of(scale_) / kFloatLanes;
  float* const point = state.point.data();
  float* const centre = state.centre.data();
  std::vector<int> groups = indices((lines + kGroup - 1) / kGroup);
  const auto take_pass = [&](int pass) {
    for (int block = 0; block < blocks && pass > 0; ++block) {
      Floats value = block_at(point, block);
      clear_where_negative(value, value);
      block_at(point, block) += value - block_at(centre, block);
      block_at(centre, block) = value;
    }
    for (const int group : groups) {
      for (int k = group * kGroup; k < std::min((group + 1) * kGroup, lines); ++k) {
        Line& line = state.lines[k];
        if (line.idle_passes >= 2 && pass % kPeriodOfIdleRows != 0) continue;
        line.demand > 1 ? meet<true>(line, point) : meet<false>(line, point);
      }
    }
  };
  for (int pass = 0; pass < passes && !setting_.budget.exhausted(); ++pass) {
    random_.shuffle(groups);
    vectorised(setting_.switches.wide_vectors, [&] { take_pass(pass); });
  }
  lp_.count_work(passes * (2.0 * size_of(entries_) + 20.0 * lines));

  double total = 0;
  for (int place = 0; place < size_of(lp_.columns()); ++place)
    total += static_cast<double>(centre[place] - point[place]) * std::max(point[place], 0.F);
  for (const Line& line : state.lines) total += line.multiplier * line.demand;
  return total / step_;
}

bool Passes::store() const {
  const auto is_finite = [](float number) { return std::isfinite(number); };
  if (!std::ranges::all_of(state_.point, is_finite) ||
      !std::ranges::all_of(state_.lines, is_finite, &Line::multiplier))
    return false;
  for (int place = 0; NodeLp::Column & column : lp_.columns()) {
    column.value = std::max(state_.point[place], 0.F) * scale_[place];
    column.reduced = (state_.centre[place] - state_.point[place]) / (scale_[place] * step_);
    ++place;
  }
  for (const Line& line : state_.lines) lp_.rows()[line.index].multiplier = line.multiplier / step_;
  return true;
}

std::vector<Passes::Gains> Passes::probe(const std::vector<RowPtr>& families, int passes) {
  State settled = state_;
  const double objective = run(settled, passes);
  std::vector<Gains> gains;
  State trial;
  for (const RowPtr& family : families) {
    const IndexRange entries = load(*family);
    trial = settled;
    Line line{entries.first, entries.last, 1, 0, kNoCeiling, -1};
    for_each_block<false>(line, trial.point.data(),
                          [](const Floats& row, Floats& at) { at -= kNoCeiling * row; });
    const double forbidding = run(trial, passes) - objective;
    trial = settled;
    trial.lines.push_back(line);
    gains.push_back({forbidding, run(trial, passes) - objective});
  }
  return gains;
}

}  // namespace treecast::discs
