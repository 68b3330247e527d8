// The chains' cover rows are no minimum cuts, since a node that joins a side takes away all the
// chains that have it before them. So they are sought greedily.

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_set>

#include "discs/sides.hpp"
#include "util/parallel.hpp"
#include "util/wide_vectors.hpp"

namespace treecast::discs {
namespace {

constexpr int kChunk = LevelMap::kChunk;
constexpr int kWholeWeight = 2048;
/// A short number for each node of a chunk. They only steer the search, and may wrap around.
using Weights = std::array<std::int16_t, kChunk>;

void add_to(Weights& sums, const Weights& more, int sign) {
  for (int h = 0; h < kChunk / kShortLanes; ++h) {
    const WrappingShorts own = reinterpret_cast<const WrappingShorts*>(more.data())[h];
    reinterpret_cast<WrappingShorts*>(sums.data())[h] += sign > 0 ? own : -own;
  }
}

/// The chains in use, by the nodes that they gain or have before them.
struct Incidence {
  struct Piece {
    int chunk;
    Weights weights;
  };
  struct UsedChain {
    double value;
    IndexRange gained;  ///< Its pieces.
    IndexRange before;
  };

  std::vector<UsedChain> chains;
  std::vector<Piece> pieces;
  std::vector<std::vector<int>> gaining;
  std::vector<std::vector<int>> after;
  std::vector<Weights> heard;  ///< From all chains.

  explicit Incidence(const NodeLp& lp)
      : gaining(lp.discs().node_count()),
        after(gaining.size()),
        heard(LevelMap::chunks_for(size_of(gaining))) {
    for (const NodeLp::Column& column : lp.columns()) {
      if (column.value <= kNoise) continue;
      const IndexRange gained = list(column.gained, column.value, gaining);
      const IndexRange before = list(column.before, column.value, after);
      chains.push_back({column.value, gained, before});
      for (const int k : gained) add_to(heard[pieces[k].chunk], pieces[k].weights, 1);
    }
  }

 private:
  IndexRange list(const std::vector<Member>& nodes, double value,
                  std::vector<std::vector<int>>& by_node) {
    const int first = size_of(pieces);
    for (const int node : nodes) {
      by_node[node].push_back(size_of(chains));
      auto piece = std::find_if(pieces.begin() + first, pieces.end(),
                                [&](const Piece& own) { return own.chunk == node / kChunk; });
      if (piece == pieces.end()) piece = pieces.insert(piece, {node / kChunk, {}});
      piece->weights[node % kChunk] =
          static_cast<std::int16_t>(std::lround(std::min(value, 1.0) * kWholeWeight));
    }
    return {first, size_of(pieces)};
  }
};

/// A side, and for each node what it would take away from the side's activity, and bring to it.
class GrowingSide {
 public:
  GrowingSide(const Incidence& incidence, int source, Random& random)
      : incidence_(incidence),
        source_(source),
        states_(incidence.chains.size(), State::idle),
        takes_(incidence.heard.size()),
        brings_(incidence.heard),
        is_barred_(takes_),
        is_near_(size_of(takes_)) {
    for (std::int16_t& noise : noise_)
      noise = static_cast<std::int16_t>(random.below(kWholeWeight / 50));
  }

  void clear() {
    for (const int chain : touched_) {
      states_[chain] = State::idle;
      for (const int k : incidence_.chains[chain].gained)
        brings_[incidence_.pieces[k].chunk] = incidence_.heard[incidence_.pieces[k].chunk];
    }
    for (const int chunk : near_) takes_[chunk] = {};
    for (const int node : members_) is_barred_[node / kChunk][node % kChunk] = 0;
    is_barred_[source_ / kChunk][source_ % kChunk] = -1;
    touched_.clear();
    near_.clear();
    is_near_.clear();
    members_.clear();
    activity_ = 0;
    key_ = 0;
  }

  void add(int node) {
    members_.push_back(static_cast<Member>(node));
    is_barred_[node / kChunk][node % kChunk] = -1;
    key_ += key_of_node(node);
    for (const int chain : incidence_.after[node]) {
      if (states_[chain] != State::lost) change(chain, State::lost);
    }
    for (const int chain : incidence_.gaining[node]) {
      if (states_[chain] == State::idle) change(chain, State::counted);
    }
    work_ += 20 + 4 * (size_of(incidence_.after[node]) + size_of(incidence_.gaining[node]));
  }

  /// Adds the node that takes away most, less `caution` sixteenths of what it brings. False if none
  /// takes anything.
  bool add_best(std::int16_t caution, Random& random) {
    constexpr std::int16_t kNone = std::numeric_limits<std::int16_t>::min();
    int best = -1;
    std::int16_t best_score = kNone;
    for (const int chunk : near_) {
      const std::int16_t* noise = &noise_[random.below(size_of(noise_) - kChunk)];
      Weights scores;
      std::int16_t most = kNone;
#pragma GCC unroll 1
      for (int k = 0; k < kChunk; ++k) {
        const std::int16_t takes = takes_[chunk][k] & ~is_barred_[chunk][k];
        const auto score =
            static_cast<std::int16_t>(takes - caution * (brings_[chunk][k] >> 4) + noise[k]);
        scores[k] = takes > 0 ? score : kNone;
        most = std::max(most, scores[k]);
      }
      if (most <= best_score) continue;
      best_score = most;
      best = chunk * kChunk + static_cast<int>(std::ranges::find(scores, most) - scores.begin());
    }
    work_ += 30 * size_of(near_);
    if (best >= 0) add(best);
    return best >= 0;
  }

  const std::vector<Member>& members() const { return members_; }
  std::uint64_t key() const { return key_; }
  double activity() const { return activity_; }
  double work() const { return work_; }

 private:
  enum class State : int { idle, counted, lost };

  void change(int chain, State state) {
    const State old = std::exchange(states_[chain], state);
    const auto& [value, gained, before] = incidence_.chains[chain];
    work_ += 30;
    if (old == State::idle) {
      touched_.push_back(chain);
      for (const int k : gained)
        add_to(brings_[incidence_.pieces[k].chunk], incidence_.pieces[k].weights, -1);
      if (state == State::lost) return;
    }
    const int sign = state == State::counted ? 1 : -1;
    activity_ += sign * value;
    for (const int k : before) {
      const auto& [chunk, weights] = incidence_.pieces[k];
      add_to(takes_[chunk], weights, sign);
      if (is_near_.insert(chunk)) near_.push_back(chunk);
    }
  }

  const Incidence& incidence_;
  int source_;
  std::vector<State> states_;
  std::vector<int> touched_;
  std::vector<Weights> takes_;
  std::vector<Weights> brings_;
  std::vector<Weights> is_barred_;
  MarkSet is_near_;
  std::vector<int> near_;  ///< The chunks with a node that may take something.
  std::array<std::int16_t, 512> noise_;
  std::vector<Member> members_;
  double activity_ = 0;
  std::uint64_t key_ = 0;
  double work_ = 0;
};

/// Goes on from the side as it is, and notes the lowest point of each dip below `enough`.
void grow(const Setting& setting, const NodeLp& lp, double enough, GrowingSide& side,
          Random& random, GrownSides& found) {
  constexpr int kMostDips = 3;
  // It gives up after two steps in a row that end above this.
  constexpr double kHigh = 1.2;
  constexpr double kChanceOfSpare = 0.2;
  const Parameters& parameters = setting.parameters;
  // Otherwise the work would grow with the square of the nodes.
  const int largest =
      size_of(side.members()) +
      std::max(parameters.disc_side_work / size_of(setting.discs.destinations()), 12);
  const auto caution = static_cast<std::int16_t>(random.between(0, 16));
  int dips = 0;
  double least = enough;
  size_t best_size = 0;
  const auto end_dip = [&] {
    if (best_size == 0) return;
    found.violated.push_back({cover_row(std::span(side.members()).first(best_size)), least});
    ++dips;
    least = enough;
    best_size = 0;
  };
  int steps_up = 0;
  do {
    if (side.activity() < least) {
      least = side.activity() - 1e-4;
      best_size = side.members().size();
    } else if (side.activity() >= 1) {
      end_dip();
    }
    if (side.activity() >= enough && side.activity() < parameters.disc_near_activity &&
        !lp.has_row(side.key()) && random.chance(kChanceOfSpare))
      found.nearly_tight.push_back(cover_row(side.members()));
    steps_up = side.activity() > kHigh ? steps_up + 1 : 0;
  } while (dips < kMostDips && steps_up < 2 && size_of(side.members()) < largest &&
           side.add_best(caution, random));
  end_dip();
}

}  // namespace

GrownSides grow_sides(const Setting& setting, const NodeLp& lp, double enough, int threads,
                      Random& random) {
  constexpr int kGroups = 4;
  const Discs& discs = setting.discs;
  const Incidence incidence(lp);
  std::vector<const Row*> tight;
  for (const NodeLp::HeldRow& held : lp.rows()) {
    if (held.multiplier > 0 && size_of(held.row->side) > 1) tight.push_back(held.row.get());
  }
  const std::vector<int>& destinations = discs.destinations();
  const int starts = static_cast<int>(setting.parameters.disc_side_starts * discs.node_count());
  const std::uint64_t seed = random.next();
  std::array<GrownSides, kGroups> found;
  std::array<double, kGroups> work{};
  parallel_for(kGroups, threads, [&](int group, int /*worker*/) {
    Random own(seed + group);
    GrowingSide side(incidence, discs.source(), own);
    vectorised(setting.switches.wide_vectors, [&] {
      for (int start = group; start < std::max(starts, size_of(destinations)); start += kGroups) {
        if (setting.budget.exhausted()) break;
        side.clear();
        if (start < size_of(destinations) || tight.empty() || own.chance(0.3)) {
          side.add(destinations[start % size_of(destinations)]);
        } else {
          // From most of a tight side, which begins with its destination.
          const std::vector<Member>& nodes = own.pick(tight)->side;
          const int kept = own.between(size_of(nodes) / 2, size_of(nodes));
          for (const int node : std::span(nodes).first(kept)) {
            if (side.members().empty() || own.chance(0.9)) side.add(node);
          }
        }
        grow(setting, lp, enough, side, own, found[group]);
      }
    });
    work[group] = side.work();
  });
  GrownSides all;
  std::unordered_set<std::uint64_t> seen;
  for (GrownSides& part : found) {
    for (auto& entry : part.violated) {
      if (!lp.has_row(entry.first->key) && seen.insert(entry.first->key).second)
        all.violated.push_back(std::move(entry));
    }
    for (RowPtr& row : part.nearly_tight) {
      if (seen.insert(row->key).second) all.nearly_tight.push_back(std::move(row));
    }
  }
  std::ranges::stable_sort(all.violated, {}, [](const auto& entry) { return entry.second; });
  lp.count_work(std::accumulate(work.begin(), work.end(), 0.0));
  return all;
}

}  // namespace treecast::discs
