#pragma once

#include <vector>

#include "cover/model/expansion.hpp"

namespace treecast::cover {

/// By column, what its hops cost: the least reduced cost among the columns that open them.
std::vector<Cost> least_of_openers(const Expansion& expansion, std::vector<Cost> reduced);
/// By copy, over hops that cost `least`; infinite beyond `room`.
std::vector<Cost> distances_from_source(const Expansion& expansion, const std::vector<Cost>& least,
                                        Cost room);

/// The living columns that no tree within `room` of the bound has.
///
/// A tree costs at least the bound plus the reduced costs of its columns. One that has a column
/// also has a path to it from the source, and a path from one of its own arcs on to a destination,
/// so the reduced-cost distances on both sides count too. `reduced` is by column, not negative, and
/// infinite for a column that is ruled out already.
std::vector<int> useless_columns(const Expansion& expansion, const std::vector<Cost>& reduced,
                                 Cost room);

}  // namespace treecast::cover
