// Finds the chains with the lowest reduced costs, and from them a bound.
//
// Any multipliers y >= 0 give one. A tree meets each row with at most one chain for each sender, so
// it costs at least b'y plus each sender's least reduced cost, where that is negative.
//
// A sender's chains are searched depth first, from the parent up, for many of its levels at once.
// Each ancestor can only take rows away, so a chain that is too dear already need not go on. A
// tree may give each node the parent by which the message comes soonest. So no ancestor's disc
// reaches a node of the chain but the next.

#pragma once

#include <vector>

#include "discs/node_lp.hpp"
#include "discs/setting.hpp"

namespace treecast::discs {

class Pricing {
 public:
  struct Outcome {
    double bound;  ///< It allows for its own rounding, and holds even if the budget ran out.
    std::vector<Chain> chains;
    std::vector<double> least;  ///< By sender, its part of the bound.
  };

  /// At the LP's multipliers as they are now.
  Pricing(const Setting& setting, const NodeLp& lp, int threads);

  /// Gives a few chains for each sender with a reduced cost below `wanted`. The bound may be short
  /// by `tolerance` for each sender.
  Outcome price(double wanted, double tolerance) const;
  /// By disc, whether it is left and has a chain that fits under the cutoff.
  std::vector<bool> discs_within(double cutoff, const Outcome& priced) const;

 private:
  class Ancestry;

  /// What a chain gains by a row. A pair cut has one term for all its members, and a *group* of
  /// one for each, of which only one counts.
  struct Term {
    LevelMap::View gained;    ///< From which level of the chain's own disc.
    LevelMap::View lost;      ///< From which level of an ancestor's.
    LevelMap::View all_lost;  ///< The same for its whole group.
    double weight;
    int group;  ///< -1 for none.
  };

  void add(const LevelMap& gained, const LevelMap& lost, const LevelMap& all_lost, double weight,
           int group);
  template <class Visit>
  void for_each_sender(Visit visit) const;

  const Setting& setting_;
  const NodeLp& lp_;
  int threads_;
  std::vector<std::vector<Term>> terms_;  ///< By chunk of senders.
  int groups_ = 0;
  double demanded_ = 0;
  double error_;  ///< More than the relative error of any sum of weights.
};

}  // namespace treecast::discs
