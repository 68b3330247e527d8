#pragma once

#include <vector>

#include "cover/model/expansion.hpp"
#include "cover/model/latest_times.hpp"
#include "util/budget.hpp"

namespace treecast::cover {

/// A feasible solution of the cover model's dual.
struct Ascent {
  /// Infinite if some destination cannot be reached through the living columns.
  Cost bound = 0;
  std::vector<Cost> reduced;  ///< By column; none is negative.

  /// A row with a positive multiplier: the first `size` copies of one of the `growths`.
  struct Row {
    int destination;
    int growth;
    int size;
    Cost multiplier;
  };
  std::vector<Row> rows;
  std::vector<std::vector<int>> growths;
};

/// Wong's dual ascent on the copies. The side of a destination is everything that reaches it
/// through columns with no reduced cost left; raising that row's multiplier uses up one more
/// column. Rows with few columns go first, since they use up the least for the bound they give.
/// It is a valid bound whenever it stops.
Ascent dual_ascent(const Expansion& expansion, const LatestTimes& latest_times, bool keep_rows,
                   const Budget& budget);

/// The true arrival times along the ascent's paths to the destinations that they reach too late.
std::vector<NodeTime> late_arrivals(const Expansion& expansion, const Ascent& ascent);

}  // namespace treecast::cover
