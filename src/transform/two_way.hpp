// The reductions for plain graphs decide on roads and fibre, so one-way arcs are worth getting rid
// of. Those of prizes and leaves all end at a *sink*: a destination with no way out.
//
// A tree enters a sink once. So if each of its arcs gets the same toll, and the network's constant
// gives that back, no tree's cost changes. The arcs can then go both ways: with a toll as high as
// the paths to the sink's neighbours, a tree that goes on from the sink is no dearer with such a
// path instead.

#pragma once

#include <optional>
#include <vector>

#include "graph/reduced_network.hpp"

namespace treecast {

/// A plain graph with the nodes and the optimum of a wired network that has a tree and no limit.
/// `lift` is for whole trees, and valid while the network lives. None if it has other one-way arcs,
/// or if the tolls would swamp its costs.
///
/// The arcs out of a node that is `passable` go both ways too, with no toll. That is a relaxation.
std::optional<ReducedNetwork> two_way_form(const Network& network,
                                           const std::vector<char>& passable);

}  // namespace treecast
