#pragma once

#include <functional>
#include <optional>

#include "cover/bound/presolved.hpp"
#include "cover/bound/subset_race.hpp"
#include "cover/disc_search.hpp"
#include "cover/observe/vocabulary.hpp"
#include "cover/plugin.hpp"
#include "mip/search.hpp"

namespace treecast::cover {

LpObjective objective_for(const Run& run, const CoverModel& model);
mip::Settings settings_for(const Run& run, const CoverModel& model);

/// The search of a presolved model, from its latest ascent, which must have kept its rows. It can
/// pause, to take turns with another.
class BranchAndCut {
 public:
  BranchAndCut(Run& run, Presolved& presolved, mip::Settings settings);

  /// Goes on until it ends, and then returns true, or until it should pause. Either way the run
  /// has its trees and its bound.
  bool advance(const std::function<bool()>& should_pause = [] { return false; });
  mip::Effort effort() const;
  /// None while the root's cut loop goes on.
  std::optional<Cost> root_bound() const;
  /// The same without chains, which a model with a limit cannot have.
  std::optional<Cost> plain_root_bound() const;
  /// While it is paused at the root, or just after it: the reduced costs and the bound of its last
  /// round.
  Dual root_dual() const;

 private:
  void watch();
  bool add_rows_of_ascent();

  Run& run_;
  Presolved& presolved_;
  LpObjective objective_;
  mip::Settings settings_;
  SubsetRace race_;
  CoverVocabulary words_;
  Narrator narrator_;
  lp::Model first_lp_;
  std::vector<bool> integer_;
  CoverPlugin plugin_;
  // It has one of these, or none if it ended before it began.
  std::optional<mip::Search> search_;
  std::optional<DiscSearch> discs_;
};

}  // namespace treecast::cover
