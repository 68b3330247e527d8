#pragma once

#include "io/network/fields.hpp"
#include "io/network/units.hpp"

namespace treecast::io {

/// Gives the problem's nodes their coordinates, and returns the unit of their distances. Unless the
/// problem `needs_distances`, the coordinates only serve the pictures, and faulty ones are skipped.
Unit read_positions(Fields& nodes, bool needs_distances, bool is_said_in_degrees, Problem& problem);

}  // namespace treecast::io
