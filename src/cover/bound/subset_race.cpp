#include "cover/bound/subset_race.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace treecast::cover {
namespace {

/// With this many destinations the two get about the same time. Each one more halves the rival's
/// share.
constexpr int kEvenDestinations = 12;
constexpr double kLeastShare = 1.0 / 32;
constexpr double kLargestShare = 4;
/// In the same time as one of the LP's operations.
constexpr double kOperationsOfRival = 10;
/// The LP's work that it is credited with from the start, for each column.
constexpr double kHeadStartOfColumn = 150;

bool may_race(const Workspace& space) {
  const Run& run = space.run;
  // A recombination counts only the LP's work.
  return run.switches().subset_search && !run.options().relax && !run.has_work_limit() &&
         SubsetSearch::applies_to(space.expansion);
}

}  // namespace

SubsetRace::SubsetRace(Workspace& space) : space_(space) {
  if (!may_race(space)) return;
  search_.emplace(space.expansion, space.ascent, space.run.budget());
  const int destinations = size_of(space.stage.network.destinations());
  share_ =
      std::clamp(std::ldexp(1.0, kEvenDestinations - destinations), kLeastShare, kLargestShare);
  head_start_ = kHeadStartOfColumn * space.expansion.living_columns();
}

bool SubsetRace::keep_up(double lp_work) {
  if (has_won_ || !search_) return has_won_;
  const SubsetSearch::State state =
      search_->advance(share_ * kOperationsOfRival * (head_start_ + lp_work),
                       space_.run.cutoff() - space_.stage.offset);
  if (state == SubsetSearch::State::too_large) search_.reset();
  has_won_ = state == SubsetSearch::State::finished;
  return has_won_;
}

void SubsetRace::conclude() {
  if (!has_won_ || !search_) return;
  Run& run = space_.run;
  const std::optional<Tree> tree = search_->best_tree();
  if (tree) run.offer(space_.stage, tree->arcs, FoundBy::exact);
  run.raise_bound(tree ? space_.stage.offset + tree->cost : kInfiniteCost);
  run.count("subsets", search_->subset_count());
  run.note(fmt::format("the search over {} subsets of the destinations finished first",
                       search_->subset_count()));
  if (!run.wants(Step::Kind::bound)) return;
  run.tell({.kind = Step::Kind::bound,
            .text = fmt::format("A dynamic program over the subsets of the destinations gives the "
                                "bound {:.12g}: it builds the cheapest branch for each from those "
                                "for smaller ones.",
                                run.bound()),
            .value = run.bound()});
}

void try_subsets_briefly(Workspace& space) {
  if (size_of(space.stage.network.destinations()) > kEvenDestinations || !may_race(space) ||
      space.run.is_over())
    return;
  space.ascend(true);
  SubsetRace rival(space);
  if (rival.keep_up(0)) rival.conclude();
}

}  // namespace treecast::cover
