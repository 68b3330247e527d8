#pragma once

#include <optional>
#include <vector>

#include "io/network/costs.hpp"

namespace treecast::io {

/// Gives each of the problem's links, which are the rows', its cost and direction. `by_format` is
/// whether the format says that links are directed. Returns the row of each link.
std::vector<int> read_directions(Fields& links, Costs costs, std::optional<bool> by_format,
                                 Problem& problem);

/// The same for links with these costs. Each keeps its position, since results name links by it: a
/// way back with a cost of its own goes after all of them, and a link with neither way becomes a
/// loop, which no tree uses.
std::vector<int> apply_costs(const std::vector<TwoCosts>& costs, std::vector<Link>& links);

}  // namespace treecast::io
