#pragma once

#include "io/network/fields.hpp"
#include "io/network/units.hpp"

namespace treecast::io {

/// What a file says of x and y. They are read as degrees only if it is `sure`.
enum class Degrees { unsaid, hinted, sure };

/// Gives the problem's nodes their coordinates, and returns the unit of their distances. Unless the
/// problem `needs_distances`, the coordinates only serve the pictures, and faulty ones are skipped.
Unit read_positions(Fields& nodes, bool needs_distances, Degrees degrees, Problem& problem);

}  // namespace treecast::io
