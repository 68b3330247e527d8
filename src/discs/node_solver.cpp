#include "discs/node_solver.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "discs/exact_lp.hpp"
#include "discs/pair_cuts.hpp"
#include "discs/passes.hpp"
#include "discs/sides.hpp"

namespace treecast::discs {
namespace {

constexpr int kMostGatheringRounds = 10;

}  // namespace

void Tally::operator+=(const Tally& other) {
  work += other.work;
  iterations += other.iterations;
  rounds += other.rounds;
  cover_rows += other.cover_rows;
  pair_cuts += other.pair_cuts;
  chains += other.chains;
  most_rows = std::max(most_rows, other.most_rows);
}

void NodeSolver::open(const SearchNode& node) {
  random_ = Random(mix(seed_) + node.number);
  lp_.open(*node.start, node.requires_family ? nullptr : node.family.get());
  if (node.requires_family) lp_.add(node.family);
  is_root_ = node.parent < 0;
  // Branching on poor estimates would never end. The larger the LP, the dearer is the simplex.
  distrusts_estimates_ = node.idle_ancestors >= 3 + size_of(lp_.rows()) / 40;
  gathering_rounds_ = 0;
  has_chains_ = !is_root_;
  bound_ = node.bound;
  heights_.clear();
}

Tally NodeSolver::take_tally() {
  tally_.work = lp_.take_work();
  return std::exchange(tally_, {});
}

int NodeSolver::full_depth() const {
  return setting_.switches.chains ? setting_.parameters.disc_depth : 0;
}

bool NodeSolver::has_stalled(double cutoff) const {
  const Parameters& parameters = setting_.parameters;
  int rounds = is_root_ ? parameters.disc_root_rounds : parameters.disc_node_rounds;
  double share = is_root_ ? parameters.disc_root_share : parameters.disc_node_share;
  if (is_root_ && lp_.depth() < full_depth()) {
    rounds /= 2;
    share *= 2;
  }
  if (size_of(heights_) <= rounds) return false;
  const double before = heights_[size_of(heights_) - 1 - rounds];
  return heights_.back() - before <= share * std::max(cutoff - before, 1e-3 * cutoff);
}

int NodeSolver::add(std::vector<RowPtr> rows) {
  int added = 0;
  for (RowPtr& row : rows) added += static_cast<int>(lp_.add(std::move(row)));
  return added;
}

void NodeSolver::separate(bool with_flows) {
  const Parameters& parameters = setting_.parameters;
  const double enough = 1 - parameters.disc_violation;
  GrownSides grown = grow_sides(setting_, lp_, enough, threads_, random_);
  int covers = 0;
  for (auto& [row, activity] : grown.violated) {
    if (covers < lp_.discs().node_count()) covers += static_cast<int>(lp_.add(std::move(row)));
  }
  if (with_flows || covers < parameters.disc_enough_sides)
    covers += add(sides_by_flows(setting_, lp_, Support(lp_, kNoise), enough, random_));
  tally_.cover_rows += covers;
  if (setting_.switches.pair_cuts)
    tally_.pair_cuts += add(find_pair_cuts(setting_, lp_, grown.nearly_tight, random_));
  tally_.most_rows = std::max(tally_.most_rows, size_of(lp_.rows()));
}

/// False if the passes overflowed.
bool NodeSolver::improve_estimate() {
  const Parameters& parameters = setting_.parameters;
  const bool is_gathering = gathering_rounds_ > 0;
  const int searches = is_gathering ? 1 : parameters.disc_separations;
  for (int k = 0; k < searches && !setting_.budget.exhausted(); ++k) {
    // A new node first has to take in its branching.
    if (!is_gathering && (k > 0 || !heights_.empty())) separate(is_root_ && k == 0);
    lp_.age_columns(parameters.disc_idle_cost, parameters.disc_age);
    Passes passes(setting_, lp_, is_gathering ? 0.3 : 1, random_);
    passes.run(parameters.disc_passes);
    if (!passes.store()) return false;
    lp_.age_rows(parameters.disc_age);
  }
  return true;
}

/// Raises the bound, and adds chains with reduced costs below `wanted` times the typical cost.
Pricing::Outcome NodeSolver::price(double wanted) {
  constexpr double kTolerance = 1e-4;
  const double typical = lp_.typical_cost();
  Pricing::Outcome priced =
      Pricing(setting_, lp_, threads_).price(wanted * typical, kTolerance * typical);
  bound_ = std::max(bound_, priced.bound);
  for (const Chain& chain : priced.chains) tally_.chains += static_cast<int>(lp_.add(chain));
  return priced;
}

/// Whether the root's next round should add no rows, which would only widen its lack of chains.
bool NodeSolver::goes_on_gathering(const Pricing::Outcome& priced, double cutoff) {
  constexpr double kTolerableLack = 0.01;
  const double lack = -std::accumulate(priced.least.begin(), priced.least.end(), 0.0);
  gathering_rounds_ = !is_root_ || lack <= kTolerableLack * cutoff ? 0
                      : gathering_rounds_ > 0                      ? gathering_rounds_ - 1
                                                                   : kMostGatheringRounds;
  return gathering_rounds_ > 0;
}

/// The multipliers must still be those that were priced.
Start NodeSolver::narrowed(double cutoff, const Pricing::Outcome& priced) const {
  if (!setting_.switches.elimination) return lp_.save(lp_.is_left());
  return lp_.save(Pricing(setting_, lp_, threads_).discs_within(cutoff, priced));
}

Verdict NodeSolver::branch(Start start, std::vector<Family> families, double cutoff) {
  int best = 0;
  if (size_of(families) > 1) {
    std::vector<RowPtr> rows;
    rows.reserve(families.size());
    for (const Family& family : families) rows.push_back(family.row);
    const double gap = std::max(cutoff - bound_, 1e-4 * cutoff);
    const auto worth = [&](double gain) { return std::clamp(gain, 1e-5 * cutoff, 1.5 * gap); };
    double best_score = 0;
    Passes passes(setting_, lp_, 1, random_);
    for (int k = 0;
         const Passes::Gains gains : passes.probe(rows, setting_.parameters.disc_probe_passes)) {
      // A probe finds no new rows, which large discs gain most from.
      const double score = worth(gains.forbidding) * worth(gains.requiring) *
                           std::sqrt(std::sqrt(families[k].promise));
      if (score > best_score) {
        best_score = score;
        best = k;
      }
      ++k;
    }
  }
  return {bound_,
          std::make_shared<const Start>(std::move(start)),
          std::move(families[best]),
          {},
          lp_.used_discs()};
}

Verdict NodeSolver::settle_exactly(double cutoff, const Pricing::Outcome& priced) {
  lp_.open(narrowed(cutoff, priced), nullptr);
  const ExactSolve exact = solve_exactly(setting_, lp_, cutoff, random_);
  tally_.iterations += exact.iterations;
  bound_ = std::max(bound_, exact.priced.bound);
  if (bound_ > cutoff) return {bound_};
  std::vector<Family> families = promising_families(setting_, lp_, 10 * kWhole);
  if (!families.empty()) return branch(narrowed(cutoff, exact.priced), std::move(families), cutoff);
  Verdict whole{bound_};
  for (const auto [disc, value] : lp_.used_discs()) {
    if (value > 10 * kWhole) whole.tree.push_back(disc);
  }
  return whole;
}

std::optional<Verdict> NodeSolver::take_round(double cutoff) {
  constexpr double kLeastShare = 0.05;
  constexpr int kEliminationPeriod = 8;
  constexpr int kDeepening = 3;
  const Parameters& parameters = setting_.parameters;
  if (bound_ > cutoff) return Verdict{bound_};
  ++tally_.rounds;
  if (!std::exchange(has_chains_, true)) {
    // Without some to spare, the multipliers would all shoot up.
    price(0.3);
    gathering_rounds_ = kMostGatheringRounds;
  }
  const bool has_overflowed = !improve_estimate();
  const Pricing::Outcome priced = price(0);
  if (bound_ > cutoff) return Verdict{bound_};
  if (setting_.budget.exhausted()) return std::nullopt;
  if (has_overflowed) return settle_exactly(cutoff, priced);
  if (goes_on_gathering(priced, cutoff)) return std::nullopt;
  heights_.push_back(std::max(priced.bound, heights_.empty() ? -kInfiniteCost : heights_.back()));
  if (!has_stalled(cutoff)) {
    if (is_root_ && size_of(heights_) % kEliminationPeriod == 0)
      lp_.open(narrowed(cutoff, priced), nullptr);
    return std::nullopt;
  }
  if (is_root_ && lp_.depth() < full_depth()) {
    if (lp_.depth() == 0) plain_bound_ = bound_;
    lp_.open(narrowed(cutoff, priced), nullptr);
    lp_.deepen(std::min(lp_.depth() + kDeepening, full_depth()));
    heights_.clear();
    has_chains_ = false;
    return std::nullopt;
  }
  // Estimates that are still this far off after a branching would take many more to get there.
  constexpr int kRowsOfQuickLp = 200;
  const bool is_crawling = !is_root_ && bound_ < cutoff / 2 && size_of(lp_.rows()) < kRowsOfQuickLp;
  if (distrusts_estimates_ || is_crawling || cutoff - bound_ < parameters.disc_exact_gap * cutoff)
    return settle_exactly(cutoff, priced);
  std::vector<Family> families = promising_families(setting_, lp_, kLeastShare);
  if (families.empty()) return settle_exactly(cutoff, priced);
  return branch(narrowed(cutoff, priced), std::move(families), cutoff);
}

}  // namespace treecast::discs
