// Races the search over subsets against the branch-and-cut, as which is faster cannot be told
// beforehand. Both are exact, so the first to finish ends the run. They take turns by counted work,
// not by the clock, so the winner is always the same. The fewer the destinations, the larger the
// share of the search over subsets; on a wired network, also the fewer subsets it has to keep.

#pragma once

#include <optional>

#include "cover/bound/ascent_bound.hpp"
#include "subsets/search.hpp"

namespace treecast::cover {

/// The living columns of a model with no copies, in the terms of the search over subsets. `ascent`
/// must have kept its rows; an empty one gives no bound.
subsets::SubsetGraph subset_graph(const Expansion& expansion, const Ascent& ascent);

class SubsetRace {
 public:
  /// Takes the living columns and the ascent as they are now. Where the search over subsets does
  /// not apply, it never wins.
  SubsetRace(Run& run, const CoverModel& model, const Ascent& ascent);

  /// Catches up with this much LP work. Returns whether it has finished.
  bool keep_up(double lp_work);
  /// If it has finished, gives the run its tree and its bound.
  void conclude();

 private:
  double share() const;

  Run& run_;
  const ReducedNetwork& reduced_;
  std::optional<subsets::SubsetSearch> search_;
  const Parameters& parameters_;
  double least_share_ = 0;
  int columns_ = 0;
  double done_ = 0;  ///< The work that the search has been given.
  int subsets_done_ = 0;
  bool has_won_ = false;
};

/// Gives the search over subsets just its head start, if the network is wired or has very few
/// destinations. That often spares further rounds of reductions. It may renew the ascent.
void try_subsets_briefly(Run& run, const CoverModel& model, AscentBound& ascent);

}  // namespace treecast::cover
