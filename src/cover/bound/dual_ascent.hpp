// Wong's dual ascent on the copies: a good solution of the cover model's dual, found greedily.
//
// The dual gives each cover row a multiplier, such that no column is charged more than its cost by
// the rows that it is in. What is left of that cost is its reduced cost. A tree has a column in
// every row, so it costs at least the sum of the multipliers. That holds whenever the ascent stops.
//
// The side of a destination is everything that reaches it through columns with no reduced cost
// left. Raising that row's multiplier as far as it goes uses up one more column, and so the side
// grows, until it holds the source. Rows with few columns go first, since they use up the least for
// the bound that they give.

#pragma once

#include <span>
#include <vector>

#include "cover/model/model.hpp"
#include "util/budget.hpp"

namespace treecast::cover {

struct Ascent {
  /// A row with a positive multiplier: the first `size` copies of one of the `growths`.
  struct Row {
    int destination;
    int growth;
    int size;
    Cost multiplier;
  };

  /// Infinite if some destination cannot be reached through the living columns.
  Cost bound = 0;
  ByColumn<Cost> reduced;  ///< None is negative.
  std::vector<Row> rows;
  std::vector<std::vector<CopyId>> growths;

  std::span<const CopyId> side_of(const Row& row) const {
    return std::span(growths[row.growth]).first(row.size);
  }
};

enum class KeepRows { no, yes };

Ascent dual_ascent(const CoverModel& model, KeepRows keep_rows, const Budget& budget);

/// The true arrival times along the ascent's paths to the destinations that they reach too late.
std::vector<NodeTime> late_arrivals(const Expansion& expansion, const Ascent& ascent);

}  // namespace treecast::cover
