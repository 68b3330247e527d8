#pragma once

#include <optional>

#include "treecast/problem.hpp"
#include "util/random.hpp"

namespace treecast::fuzz {

struct Shape {
  int nodes = 6;
  bool wireless = false;
  LimitKind limit = LimitKind::none;
  /// Costs from 1e-6 to 1e18, which only exact methods can be compared on.
  bool wild_costs = true;
  std::optional<int> most_destinations;
};

Shape draw_shape(Random& random, int least_nodes, int most_nodes);

/// An instance of the awkward kinds: ties and grids, coincident and collinear nodes, zero costs and
/// delays, q = 1, paths exactly on the limit, parallel edges, loops, islands, one terminal, and the
/// source among the destinations.
Problem draw_problem(Random& random, const Shape& shape);

/// A set cover of 7 to 12 nodes: the source feeds some relays, and each destination hears two or
/// three of them. Unlike most tiny instances, it often has a fractional LP. It ignores the shape's
/// size.
Problem draw_set_cover(Random& random, const Shape& shape);

/// A connected plain graph with 2 to 40 terminals and so many relays. Its links are between nodes
/// with near numbers, so it is narrow, and often has cut nodes.
Problem draw_mesh(Random& random, int relays);

/// The same problem with its nodes and links in another order, and every cost times `factor`,
/// which is set to a power of two.
Problem disguised(const Problem& problem, Random& random, double& factor);

/// A problem with the same optimum, whose paths are long and whose deadlines are far apart: each
/// link becomes a chain, and a new destination is served for nothing, millions of times later than
/// the others. None unless the problem has links and a delay bound, and no range.
std::optional<Problem> drawn_out(const Problem& problem, Random& random);

}  // namespace treecast::fuzz
