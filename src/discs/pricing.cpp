#include "discs/pricing.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "util/parallel.hpp"
#include "util/wide_vectors.hpp"

namespace treecast::discs {

/// The search among one sender's chains. One for each thread.
class Pricing::Ancestry {
 public:
  explicit Ancestry(const Pricing& pricing)
      : pricing_(pricing), lp_(pricing.lp_), discs_(lp_.discs()), counted_(pricing.groups_) {}

  /// Returns a bound on its reduced costs, which is at most `wanted`.
  double best_chains(int sender, double wanted, double tolerance, std::vector<Chain>& found) {
    gather(sender);
    double least = wanted;
    for_each_band(wanted, [&] {
      std::optional<Chain> best;
      limit_ = wanted;
      descend(0, [&](const Frame& frame) {
        const auto lowest = std::ranges::min_element(frame.reduced);
        limit_ = *lowest - tolerance;
        best = chain_;
        best->disc = band_[lowest - frame.reduced.begin()];
      });
      least = std::min(least, limit_);
      if (best) found.push_back(*best);
    });
    return least;
  }

  /// The discs that may have a chain with a reduced cost below `limit`.
  std::vector<int> discs_below(int sender, double limit) {
    gather(sender);
    std::vector<int> found;
    for_each_band(limit, [&] {
      limit_ = limit;
      descend(0, [&](const Frame& leaf) {
        for (int k = 0; k < size_of(band_); ++k) {
          if (leaf.reduced[k] >= limit_) continue;
          found.push_back(band_[k]);
          for (Frame& frame : std::span(frames_).first(chain_.depth + 1))
            frame.reduced[k] = kInfiniteCost;
          costs_[k] = kInfiniteCost;
        }
      });
    });
    return found;
  }

  double work() const { return work_; }

 private:
  /// A term of the sender.
  struct Gain {
    const Term* term;
    int from;       ///< The first disc that has it: a level, and in a frame a place in the band.
    bool counts;    ///< Not if an earlier one of its group does.
    Level rounded;  ///< Its weight, rounded down.
  };
  struct Parent {
    int key;  ///< Its least reduced cost, rounded down.
    int node;
    Level level;
  };
  /// A chain up to some ancestor.
  struct Frame {
    int node;
    std::vector<Gain> gains;      ///< Those that are left, in rising order.
    std::vector<double> reduced;  ///< By place in the band.
    std::vector<Parent> parents;
  };

  /// Lists its gains in rising order, and its discs' reduced costs with no ancestor.
  void gather(int sender) {
    sender_ = sender;
    const IndexRange own = discs_.of(sender);
    const std::vector<Term>& terms = pricing_.terms_[sender / LevelMap::kChunk];
    unsorted_.clear();
    places_.assign(own.size() + 1, 0);
    for (const Term& term : terms) {
      const Level level = term.gained[sender];
      if (level == kNoLevel || term.lost[sender] == kItself) continue;
      unsorted_.push_back({&term, level});
      ++places_[level + 1];
    }
    std::partial_sum(places_.begin(), places_.end(), places_.begin());
    gains_.resize(unsorted_.size());
    for (const Gain& gain : unsorted_) gains_[places_[gain.from]++] = gain;
    plain_.clear();
    counted_.clear();
    double charge = 0;
    auto gain = gains_.begin();
    for (const int disc : own) {
      for (; gain != gains_.end() && gain->from <= disc - own.first; ++gain) {
        if (counts(*gain->term)) charge += gain->term->weight;
      }
      if (lp_.left_from(disc) == disc) plain_.push_back({disc, safe_cost(disc) - charge});
    }
    work_ += 6.0 * size_of(terms) + 10.0 * size_of(gains_) + 5.0 * own.size();
  }

  bool counts(const Term& term) { return term.group < 0 || counted_.insert(term.group); }
  double safe_cost(int disc) const { return discs_.cost(disc) * (1 - pricing_.error_); }

  /// Sets up the first frame for each run of like discs that could get below the limit. A small
  /// disc and a large one seldom have the same best chain.
  template <class Visit>
  void for_each_band(double limit, Visit visit) {
    std::erase_if(plain_, [&](const UsedDisc& entry) { return entry.value >= limit; });
    for (auto next = plain_.begin(); next != plain_.end();) {
      const double top = pricing_.setting_.parameters.disc_band * discs_.cost(next->disc);
      Frame& root = frames_.front();
      root.node = sender_;
      root.reduced.clear();
      root.gains.clear();
      band_.clear();
      costs_.clear();
      counted_.clear();
      double total = 0;
      auto gain = gains_.begin();
      for (; next != plain_.end() && discs_.cost(next->disc) <= top; ++next) {
        for (; gain != gains_.end() && gain->from <= discs_.level(next->disc); ++gain) {
          root.gains.push_back({gain->term, size_of(band_), counts(*gain->term)});
          if (root.gains.back().counts) total += gain->term->weight;
        }
        band_.push_back(next->disc);
        costs_.push_back(safe_cost(next->disc));
        root.reduced.push_back(next->value);
      }
      scale_ = kFullWeight / std::max(total, 1e-200);
      for (Gain& own : root.gains) own.rounded = static_cast<Level>(own.term->weight * scale_);
      work_ += 100 + 10.0 * size_of(root.gains);
      visit();
    }
  }

  /// Lists those of its senders that lose less than `room`.
  void try_chunk(int depth, int id, Level room) {
    constexpr int kHalves = LevelMap::kChunk / kShortLanes;
    constexpr int kLossesBetweenLooks = 12;
    const auto half = [](const LevelMap::Chunk& chunk, int h) -> const Shorts& {
      return reinterpret_cast<const Shorts*>(chunk.data())[h];
    };
    const LevelMap::Chunk& into = lp_.levels_into(frames_[depth].node).chunk(id);
    // A lane is out once it has no room left. Sign bits stand in for comparisons.
    Shorts levels[kHalves];
    Shorts left[kHalves];
    Shorts best[kHalves];
    for (int h = 0; h < kHalves; ++h) {
      const Shorts is_itself = half(into, h) >> 15;
      levels[h] = half(into, h) & ~is_itself;
      Shorts is_allowed = ((levels[h] - kNoLevel) >> 15) & ~is_itself;
      for (int below = 0; below < depth; ++below) {
        const Shorts& other = half(lp_.levels_into(frames_[below].node).chunk(id), h);
        is_allowed &= (levels[h] - (other & ~(other >> 15))) >> 15;
      }
      levels[h] &= is_allowed;
      left[h] = is_allowed & room;
      best[h] = Shorts{};
    }
    const auto has_room = [&] { return has_minus_sign(-left[0] | -left[1]); };
    auto loss = losses_.begin();
    for (const auto& [end, start] : stages_) {
      while (loss != losses_.begin() + end && has_room()) {
        const auto stop = std::min(losses_.begin() + end - loss, long{kLossesBetweenLooks}) + loss;
        for (; loss != stop; ++loss) {
          const LevelMap::Chunk& from = loss->first.chunk(id);
          for (int h = 0; h < kHalves; ++h)
            left[h] -= ~((levels[h] - half(from, h)) >> 15) & loss->second;
        }
      }
      if (!has_room()) break;
      for (int h = 0; h < kHalves; ++h) {
        const Shorts more = left[h] - start - best[h];
        best[h] += more & ~(more >> 15);
      }
    }
    work_ += 40 + 5.0 * static_cast<double>(loss - losses_.begin());
    if (!has_minus_sign(-best[0] | -best[1])) return;
    for (int k = 0; k < LevelMap::kChunk; ++k) {
      const int spare = best[k / kShortLanes][k % kShortLanes];
      if (spare > 0)
        frames_[depth].parents.push_back({room - spare, id * LevelMap::kChunk + k, into[k]});
    }
  }

  /// Lists the parents of the frame's node with which some disc may stay below the limit. All are
  /// tried at once, in short integers that never overstate what they lose.
  void find_parents(int depth) {
    Frame& frame = frames_[depth];
    const double least = std::ranges::min(frame.reduced);
    frame.parents.clear();
    losses_.clear();
    stages_.clear();
    auto gain = frame.gains.begin();
    for (int k = 0; k < size_of(band_); ++k) {
      if (frame.reduced[k] >= limit_) continue;
      for (; gain != frame.gains.end() && gain->from <= k; ++gain) {
        if (gain->counts && gain->rounded > 0)
          losses_.push_back({gain->term->all_lost, gain->rounded});
      }
      stages_.push_back({size_of(losses_), above(least, frame.reduced[k])});
    }
    const auto room =
        static_cast<Level>(std::min((limit_ - least) * scale_, 2.0 * kFullWeight) + 2);
    for (const int id : lp_.levels_into(frame.node).ids()) try_chunk(depth, id, room);
    work_ += 50 + 5.0 * size_of(frame.gains);
    std::ranges::sort(frame.parents, {},
                      [](const Parent& parent) { return std::pair(parent.key, parent.node); });
  }

  /// In rounded weights, rounded down, and at most the full weight.
  Level above(double least, double reduced) const {
    return static_cast<Level>(std::clamp((reduced - least) * scale_, 0.0, double{kFullWeight}));
  }

  /// False if no disc is still below the limit with this parent.
  bool extend(const Frame& frame, const Parent& parent, Frame& next) {
    next.node = parent.node;
    next.gains.clear();
    next.reduced.assign(band_.size(), kInfiniteCost);
    counted_.clear();
    int open = size_of(band_);
    while (open > 0 && frame.reduced[open - 1] >= limit_) --open;
    bool is_below = false;
    double charge = 0;
    auto gain = frame.gains.begin();
    for (int k = 0; k < open; ++k) {
      for (; gain != frame.gains.end() && gain->from <= k; ++gain) {
        if (gain->term->lost[parent.node] <= parent.level) continue;
        Gain& kept = next.gains.emplace_back(*gain);
        kept.counts = counts(*kept.term);
        if (kept.counts) charge += kept.term->weight;
      }
      next.reduced[k] = costs_[k] - charge;
      is_below = is_below || next.reduced[k] < limit_;
    }
    work_ += 30 + 8.0 * static_cast<double>(gain - frame.gains.begin()) + 3 * open;
    return is_below;
  }

  template <class Leaf>
  void descend(int depth, const Leaf& at_leaf) {
    Frame& frame = frames_[depth];
    chain_.depth = depth;
    // A chain that stops short is a relaxation of all that go on.
    if (depth == lp_.depth() || frame.node == discs_.source() || is_out_of_time())
      return at_leaf(frame);
    vectorised(pricing_.setting_.switches.wide_vectors, [&] { find_parents(depth); });
    const double least = std::ranges::min(frame.reduced);
    for (const Parent& parent : frame.parents) {
      if (least + (parent.key - 1) / scale_ >= limit_) break;
      if (!extend(frame, parent, frames_[depth + 1])) continue;
      chain_.above[depth] = discs_.first(parent.node) + parent.level;
      descend(depth + 1, at_leaf);
    }
  }

  bool is_out_of_time() {
    constexpr double kWorkBetweenLooks = 1e5;
    if (work_ < next_look_) return false;
    if (pricing_.setting_.budget.exhausted()) return true;
    next_look_ = work_ + kWorkBetweenLooks;
    return false;
  }

  /// What all the gains of a band add up to, so that three times as much fits a `Level`.
  static constexpr Level kFullWeight = 10'000;

  const Pricing& pricing_;
  const NodeLp& lp_;
  const Discs& discs_;
  int sender_ = 0;
  std::vector<Gain> unsorted_;
  std::vector<int> places_;
  std::vector<Gain> gains_;
  std::vector<UsedDisc> plain_;
  MarkSet counted_;

  std::vector<int> band_;
  std::vector<double> costs_;
  double scale_ = 1;
  double limit_ = 0;  ///< Only reduced costs below this are of interest.
  Chain chain_;
  std::array<Frame, kMostAncestors + 1> frames_;
  std::vector<std::pair<LevelMap::View, Level>> losses_;
  /// For each disc that is below the limit: its last loss, and its reduced cost.
  std::vector<std::pair<int, Level>> stages_;
  double work_ = 0;
  double next_look_ = 0;
};

Pricing::Pricing(const Setting& setting, const NodeLp& lp, int threads)
    : setting_(setting),
      lp_(lp),
      threads_(threads),
      terms_(LevelMap::chunks_for(lp.discs().node_count())),
      error_(std::numeric_limits<double>::epsilon() *
             (2.0 * size_of(lp.rows()) + lp.discs().node_count() + 8)) {
  for (const NodeLp::HeldRow& held : lp.rows()) {
    if (held.multiplier <= 0) continue;
    demanded_ += held.multiplier * held.row->demand();
    const double weight = held.multiplier * (1 + error_);
    add(held.all ? *held.all : *held.any, *held.any, *held.any, weight, -1);
    for (const NodeLp::Levels& member : held.members)
      add(*member, *member, *held.all, weight, groups_);
    groups_ += static_cast<int>(held.row->is_pair_cut());
  }
}

void Pricing::add(const LevelMap& gained, const LevelMap& lost, const LevelMap& all_lost,
                  double weight, int group) {
  for (const int id : gained.ids())
    terms_[id].push_back({gained.view(), lost.view(), all_lost.view(), weight, group});
}

template <class Visit>
void Pricing::for_each_sender(Visit visit) const {
  std::vector<Ancestry> searches(threads_, Ancestry(*this));
  parallel_for(lp_.discs().node_count(), threads_,
               [&](int sender, int worker) { visit(sender, searches[worker]); });
  for (const Ancestry& search : searches) lp_.count_work(search.work());
}

Pricing::Outcome Pricing::price(double wanted, double tolerance) const {
  const int count = lp_.discs().node_count();
  Outcome outcome{.least = std::vector<double>(count)};
  std::vector<std::vector<Chain>> chains(count);
  for_each_sender([&](int sender, Ancestry& search) {
    outcome.least[sender] =
        std::min(search.best_chains(sender, wanted, tolerance, chains[sender]), 0.0);
  });
  for (const std::vector<Chain>& own : chains)
    outcome.chains.insert(outcome.chains.end(), own.begin(), own.end());
  outcome.bound = demanded_ * (1 - error_) +
                  std::accumulate(outcome.least.begin(), outcome.least.end(), 0.0) * (1 + error_);
  return outcome;
}

std::vector<bool> Pricing::discs_within(double cutoff, const Outcome& priced) const {
  const double room = cutoff - priced.bound + error_ * (demanded_ + cutoff);
  std::vector<std::vector<int>> within(lp_.discs().node_count());
  for_each_sender([&](int sender, Ancestry& search) {
    within[sender] = search.discs_below(sender, priced.least[sender] + room);
  });
  std::vector<bool> is_within(lp_.discs().count(), false);
  for (const std::vector<int>& own : within) {
    for (const int disc : own) is_within[disc] = true;
  }
  return is_within;
}

}  // namespace treecast::discs
