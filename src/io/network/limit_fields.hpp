#pragma once

#include "io/network/measures.hpp"

/// The fields that only a limit uses. Either table may be null.
namespace treecast::io {

/// The nodes' and links' delays and the deadlines, all in one unit.
void read_times(Fields* nodes, Measures* links, Reading& reading, Problem& problem);
/// The problem has its nodes, and a link for each row.
void read_reliabilities(Fields* nodes, Fields* links, Reading& reading, Problem& problem);

}  // namespace treecast::io
