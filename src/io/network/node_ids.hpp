#pragma once

#include "io/network/link_ends.hpp"

namespace treecast::io {

/// Gives the problem its nodes, with their ids and labels, and joins them by the links, if there
/// are `ends`. The ids are the field that those ends refer to.
void read_ids(Fields& nodes, const Ends* ends, Problem& problem);

}  // namespace treecast::io
