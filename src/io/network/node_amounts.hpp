#pragma once

#include "io/network/fields.hpp"

namespace treecast::io {

/// The nodes' costs and prizes. A field that only may be one, as "revenue" may, gets a warning and
/// is skipped.
void read_costs_and_prizes(Fields& nodes, Problem& problem);

}  // namespace treecast::io
