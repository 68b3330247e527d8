// Elimination by reduced costs and distances, as Duin and as Polzin and Vahdati Daneshmand use it.
//
// For any dual solution, the ascent's or the LP's, a tree costs at least the bound plus the reduced
// costs of its columns. A tree that has a column also has a path to it from the source, and a path
// from one of its own arcs on to a destination. The three share no column, so the reduced-cost
// distances on both sides count too. If the sum does not fit between the bound and the cutoff, no
// better tree has the column.

#pragma once

#include <vector>

#include "cover/model/model.hpp"
#include "mip/plugin.hpp"

namespace treecast::cover {

/// By column, what its arcs cost: the least reduced cost among the columns that open them.
ByColumn<Cost> least_of_openers(const Expansion& expansion, ByColumn<Cost> reduced);
/// Over arcs that cost `least`; infinite beyond `room`.
ByCopy<Cost> distances_from_source(const Expansion& expansion, const ByColumn<Cost>& least,
                                   Cost room);

/// The same to the nearest copy of any destination.
ByCopy<Cost> distances_to_destination(const Expansion& expansion, const ByColumn<Cost>& least,
                                      Cost room);

/// The living columns that no tree within `room` of the bound has. `reduced` is not negative, and
/// is infinite for a column that is ruled out already.
std::vector<ColumnId> useless_columns(const Expansion& expansion, const ByColumn<Cost>& reduced,
                                      Cost room);

/// The same with the LP's reduced costs: once at each node, and now and then at the root.
class LpElimination {
 public:
  explicit LpElimination(const CoverModel& model) : model_(model) {}

  void eliminate_if_due(mip::Context& context);
  void make_due() { last_gap_ = lp::kInfinity; }

 private:
  const CoverModel& model_;
  double last_gap_ = lp::kInfinity;
};

}  // namespace treecast::cover
