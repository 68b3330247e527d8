#include "discs/pair_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <unordered_map>

#include "discs/row_bits.hpp"
#include "util/wide_vectors.hpp"

namespace treecast::discs {
namespace {

using Weight = std::int16_t;
constexpr int kOne = 2048;
/// Added to the score of a row that is in the set.
constexpr Weight kTaken = 4 * kOne;

/// A row that may be a member, by its columns in use.
struct Candidate {
  RowPtr row;
  double multiplier;
  int activity;
  std::vector<int> columns;
};

struct Violated {
  int value;
  std::vector<int> members;
};

/// The search among some candidates that lie close together.
class SetSearch {
 public:
  SetSearch(std::span<const Candidate> rows, const std::vector<Weight>& weights)
      : count_(size_of(rows)), width_((count_ + 15) / 16 * 16), activity_(width_, kTaken) {
    std::vector<int> place(weights.size(), -1);
    for (const Candidate& row : rows) {
      for (const int column : row.columns) {
        if (place[column] >= 0) continue;
        place[column] = size_of(weights_);
        weights_.push_back(weights[column]);
      }
    }
    words_ = words_for(size_of(weights_));
    bits_.assign(static_cast<size_t>(count_) * words_, 0);
    by_column_.assign(weights_.size() * width_, 0);
    for (int r = 0; r < count_; ++r) {
      activity_[r] = static_cast<Weight>(rows[r].activity);
      for (const int column : rows[r].columns) {
        bits_[r * words_ + place[column] / kWordBits] |= bit_of(place[column]);
        by_column_[static_cast<size_t>(place[column]) * width_ + r] = weights[column];
      }
    }
  }

  /// The best set on the way from this row, if its value is below `wanted`.
  std::optional<Violated> grow(int first, int wanted, Random& random) {
    constexpr int kMostMembers = 20;
    constexpr int kMostSetbacks = 2;
    const int partner = partner_of(first, random);
    if (partner < 0) return std::nullopt;
    score_ = activity_;
    start_at(first);
    score_[first] += kTaken;
    Violated best{wanted};
    size_t best_size = 0;
    for (int row = partner, setbacks = 0;;) {
      add(row, [&](int column) { subtract(column); });
      score_[row] += kTaken;
      if (size_of(members_) > 2 && united_ + shared_ < best.value) {
        best.value = united_ + shared_;
        best_size = members_.size();
      }
      if (united_ >= best.value || size_of(members_) == kMostMembers) break;
      row = least_scored();
      if (score_[row] >= 3 * kOne || (score_[row] >= shared_ && ++setbacks > kMostSetbacks)) break;
    }
    if (best_size == 0) return std::nullopt;
    best.members.assign(members_.begin(), members_.begin() + static_cast<int>(best_size));
    drop_needless(best);
    return best;
  }

  double work() const { return work_; }

 private:
  const Word* bits(int row) const { return &bits_[row * words_]; }

  void subtract(int column) {
    const Weight* __restrict weights = &by_column_[static_cast<size_t>(column) * width_];
    Weight* __restrict score = score_.data();
    for (int r = 0; r < width_; ++r) score[r] -= weights[r];
    work_ += 10 + width_ / 10.0;
  }

  int least_scored() const {
    Weight least = std::numeric_limits<Weight>::max();
    for (const Weight score : score_) least = std::min(least, score);
    return static_cast<int>(std::ranges::find(score_, least) - score_.begin());
  }

  int partner_of(int row, Random& random) {
    score_ = activity_;
    for_each_bit(
        words_, [&](int w) { return bits(row)[w]; }, [&](int column) { subtract(column); });
    members_.clear();
    for (int other = 0; other < count_; ++other) {
      const int overlap = activity_[other] - score_[other];
      if (overlap > kOne / 5 && overlap < kOne * 4 / 5 && other != row) members_.push_back(other);
    }
    work_ += 3 * count_;
    return members_.empty() ? -1 : random.pick(members_);
  }

  void start_at(int row) {
    members_.assign(1, row);
    any_.assign(bits(row), bits(row) + words_);
    all_ = any_;
    united_ = shared_ = activity_[row];
  }

  /// Tells of each column that enters the union or leaves the intersection.
  template <class Tell>
  void add(int row, Tell tell) {
    const Word* own = bits(row);
    for_each_bit(
        words_, [&](int w) { return own[w] & ~any_[w]; },
        [&](int column) { tell(column), united_ += weights_[column]; });
    for_each_bit(
        words_, [&](int w) { return all_[w] & ~own[w]; },
        [&](int column) { tell(column), shared_ -= weights_[column]; });
    for (int w = 0; w < words_; ++w) {
      any_[w] |= own[w];
      all_[w] &= own[w];
    }
    members_.push_back(row);
  }

  /// Fewer members mean fewer columns out of use in the cut.
  void drop_needless(Violated& set) {
    for (int k = 0; k < size_of(set.members) && size_of(set.members) > 3;) {
      start_at(set.members[k == 0 ? 1 : 0]);
      for (int other = 1; other < size_of(set.members); ++other) {
        if (other != k) add(set.members[other], [](int /*column*/) {});
      }
      work_ += 200;
      if (united_ + shared_ > set.value) {
        ++k;
        continue;
      }
      set.value = united_ + shared_;
      set.members.erase(set.members.begin() + k);
    }
  }

  int count_;
  int width_;
  int words_ = 0;
  std::vector<Weight> weights_;
  std::vector<Weight> activity_;
  std::vector<Word> bits_;
  std::vector<Weight> by_column_;  ///< Its weight in each row that has it.

  std::vector<int> members_;
  std::vector<Word> any_;
  std::vector<Word> all_;
  int united_ = 0;
  int shared_ = 0;
  /// By row, its weight outside the union and in the intersection. Adding the row changes the value
  /// by that, less `shared_`.
  std::vector<Weight> score_;
  double work_ = 0;
};

/// The rows that are tight enough and have no whole column, and of equal ones only one.
class Candidates {
 public:
  explicit Candidates(const NodeLp& lp) : in_use_(lp, columns_in_use(lp)) {
    for (const int column : in_use_.columns())
      weights_.push_back(
          static_cast<Weight>(std::lround(std::min(lp.columns()[column].value, 1.0) * kOne)));
  }

  void consider(const RowPtr& row, double multiplier) {
    const IndexRange words = in_use_.find(*row);
    int activity = 0;
    int heaviest = 0;
    std::uint64_t key = 0;
    columns_.clear();
    for_each_bit(
        words.size(), [&](int w) { return in_use_.once(words.first + w); },
        [&](int place) {
          const int column = columns_.emplace_back(words.first * kWordBits + place);
          activity += weights_[column];
          heaviest = std::max<int>(heaviest, weights_[column]);
          key += mix(column + 1);
        });
    if (columns_.empty() || heaviest > 0.98 * kOne || activity > 1.3 * kOne) return;
    const auto [twin, is_new] = place_of_key_.emplace(key, size_of(rows_));
    if (is_new) {
      rows_.push_back({row, multiplier, activity, columns_});
    } else if (multiplier > rows_[twin->second].multiplier) {
      rows_[twin->second].row = row;
      rows_[twin->second].multiplier = multiplier;
    }
  }

  const std::vector<Weight>& weights() const { return weights_; }
  std::vector<Candidate> take() { return std::move(rows_); }

 private:
  static std::vector<int> columns_in_use(const NodeLp& lp) {
    std::vector<int> columns = indices(size_of(lp.columns()));
    std::erase_if(columns, [&](int column) { return lp.columns()[column].value <= 2e-3; });
    return columns;
  }

  RowBits in_use_;
  std::vector<Weight> weights_;
  std::vector<int> columns_;
  std::unordered_map<std::uint64_t, int> place_of_key_;
  std::vector<Candidate> rows_;
};

}  // namespace

std::vector<RowPtr> find_pair_cuts(const Setting& setting, NodeLp& lp,
                                   const std::vector<RowPtr>& spare, Random& random) {
  constexpr int kRowsOfOneSearch = 1000;
  const Parameters& parameters = setting.parameters;
  Candidates candidates(lp);
  for (const NodeLp::HeldRow& held : lp.rows()) {
    if (!held.row->is_pair_cut()) candidates.consider(held.row, held.multiplier);
  }
  for (const RowPtr& row : spare) candidates.consider(row, 0);
  std::vector<Candidate> rows = candidates.take();
  lp.count_work(400.0 * (size_of(lp.rows()) + size_of(spare)));
  const int count = size_of(rows);
  if (count < 3) return {};

  // Neighbouring senders have neighbouring columns.
  const int searches = (count - 1) / kRowsOfOneSearch + 1;
  std::ranges::stable_sort(
      rows, {}, [](const Candidate& row) { return row.columns[row.columns.size() / 2]; });
  std::rotate(rows.begin(), rows.begin() + random.below(count), rows.end());
  const auto wanted = static_cast<int>((2 - parameters.pair_cut_violation) * kOne);
  std::vector<Violated> found;
  for (int k = 0; k < searches && !setting.budget.exhausted(); ++k) {
    const auto end_of = [&](int part) {
      return static_cast<int>(std::int64_t{count} * part / searches);
    };
    const IndexRange own{end_of(k), end_of(k + 1)};
    SetSearch search({&rows[own.first], static_cast<size_t>(own.size())}, candidates.weights());
    vectorised(setting.switches.wide_vectors, [&] {
      for (int start = 0; start < std::min(parameters.disc_pair_starts, 2 * own.size()); ++start) {
        std::optional<Violated> set = search.grow(random.below(own.size()), wanted, random);
        if (!set) continue;
        for (int& member : set->members) member += own.first;
        found.push_back(std::move(*set));
      }
    });
    lp.count_work(search.work());
  }

  std::ranges::stable_sort(found, {}, &Violated::value);
  std::vector<int> uses(count, 0);
  std::vector<RowPtr> cuts;
  for (const Violated& set : found) {
    if (size_of(cuts) >= std::int64_t{parameters.disc_pair_cuts} * searches) break;
    if (std::ranges::any_of(set.members,
                            [&](int row) { return uses[row] >= parameters.pair_cuts_per_row; }))
      continue;
    std::vector<RowPtr> members;
    for (const int row : set.members) {
      members.push_back(rows[row].row);
      ++uses[row];
    }
    cuts.push_back(pair_cut(std::move(members)));
  }
  return cuts;
}

}  // namespace treecast::discs
