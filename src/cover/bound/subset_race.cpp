#include "cover/bound/subset_race.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cover/bound/elimination.hpp"
#include "cover/model/techniques.hpp"

namespace treecast::cover {
namespace {

/// Of the search over subsets, in the time of one of the LP's operations.
constexpr double kOperationsPerLpOperation = 10;

bool may_race(const Run& run, const CoverModel& model) {
  return techniques_for(model, run.config()).subset_race &&
         subsets::SubsetSearch::fits(model.network(), model.expansion().living_columns(),
                                     model.parameters());
}

subsets::DualSolution dual_solution(const Expansion& expansion, const Ascent& ascent) {
  const Network& network = expansion.network();
  const ByColumn<Cost> least = least_of_openers(expansion, ascent.reduced);
  const ByCopy<Cost> distance = distances_from_source(expansion, least, kInfiniteCost);
  subsets::DualSolution dual{std::vector<Cost>(network.arc_count(), 0),
                             std::vector<Cost>(network.node_count(), 0)};
  for (const CopyArc& arc : expansion.graph().all()) dual.reduced[arc.arc] = least[arc.column];
  for (const CopyId c : expansion.copies()) dual.distance[expansion.copy(c).node] = distance[c];
  dual.around.assign(network.destinations().size(), std::vector<Cost>(network.node_count(), 0));
  for (const Ascent::Row& row : ascent.rows) {
    const auto k =
        std::ranges::find(network.destinations(), row.destination) - network.destinations().begin();
    for (const CopyId c : ascent.side_of(row))
      dual.around[k][expansion.copy(c).node] += row.multiplier;
  }
  return dual;
}

}  // namespace

subsets::SubsetGraph subset_graph(const Expansion& expansion, const Ascent& ascent) {
  TREECAST_ASSERT(expansion.is_timeless(), "the search over subsets knows no times");
  std::vector<Cost> price(expansion.network().arc_count(), kInfiniteCost);
  for (const CopyArc& arc : expansion.graph().all())
    price[arc.arc] = expansion.column(arc.column).cost;
  subsets::SubsetGraph graph(expansion.network(), price);
  if (!ascent.reduced.empty()) graph.bound_by(dual_solution(expansion, ascent));
  return graph;
}

SubsetRace::SubsetRace(Run& run, const CoverModel& model, const Ascent& ascent)
    : run_(run), reduced_(model.reduced()), parameters_(model.parameters()) {
  if (!may_race(run, model)) return;
  search_.emplace(subset_graph(model.expansion(), ascent), parameters_, run.budget());
  const int spare = parameters_.subset_even_destinations - size_of(model.network().destinations());
  least_share_ = std::max(std::ldexp(1.0, spare), parameters_.subset_least_share);
  columns_ = model.expansion().living_columns();
}

double SubsetRace::share() const {
  // The LP slows down as its columns grow, and the search as its subsets do.
  // The first sizes are not known yet, but seldom keep fewer than a few for each destination.
  const int subsets = search_->breadth() + 3 * size_of(reduced_.network.destinations());
  const double by_breadth =
      reduced_.network.wireless() ? 0 : columns_ / (parameters_.subset_columns * subsets);
  return std::min(std::max(least_share_, by_breadth), parameters_.subset_most_share);
}

bool SubsetRace::keep_up(double lp_work) {
  if (has_won_ || !search_) return has_won_;
  using State = subsets::SubsetSearch::State;
  const double to_match =
      kOperationsPerLpOperation * (parameters_.subset_head_start * columns_ + lp_work);
  State state = State::running;
  // In steps, since its share may fall on the way.
  for (double step = to_match / 64; state == State::running && done_ < share() * to_match;
       step *= 1.5) {
    done_ = std::min(done_ + step, share() * to_match);
    state = search_->advance(done_, run_.incumbent().cutoff() - reduced_.offset);
  }
  subsets_done_ = search_->subset_count();
  if (state == State::too_large) search_.reset();
  has_won_ = state == State::finished;
  return has_won_;
}

void SubsetRace::conclude() {
  const Reporter& reporter = run_.reporter();
  if (!has_won_ || !search_) {
    if (subsets_done_ > 0)
      reporter.note(fmt::format("the search over subsets had taken {} of them, and did not finish",
                                subsets_done_));
    return;
  }
  const std::optional<Tree> tree = search_->best_tree();
  if (tree) run_.offer(reduced_, tree->arcs, FoundBy::exact);
  run_.raise_bound(tree ? reduced_.offset + tree->cost : kInfiniteCost);
  run_.statistics().count("subsets", subsets_done_);
  reporter.note(
      fmt::format("the search over {} subsets of the destinations finished first", subsets_done_));
  if (!reporter.wants(Step::Kind::bound)) return;
  const Cost bound = run_.incumbent().bound();
  reporter.tell(
      {.kind = Step::Kind::bound,
       .text = fmt::format("A dynamic program over the subsets of the destinations gives the "
                           "bound {:.12g}: it builds the cheapest branch for each from those "
                           "for smaller ones.",
                           bound),
       .value = bound});
}

void try_subsets_briefly(Run& run, const CoverModel& model, AscentBound& ascent) {
  const Network& network = model.network();
  if ((network.wireless() &&
       size_of(network.destinations()) > model.parameters().subset_even_destinations) ||
      !may_race(run, model) || run.is_over())
    return;
  ascent.ascend(KeepRows::yes);
  SubsetRace race(run, model, ascent.latest());
  if (race.keep_up(0)) race.conclude();
}

}  // namespace treecast::cover
