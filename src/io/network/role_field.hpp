#pragma once

#include "io/network/fields.hpp"
#include "io/network/terminals.hpp"

namespace treecast::io {

/// Fills in the source, the destinations and the relays from the first field that holds roles in
/// words, if there is one.
void read_role_field(Fields& nodes, Terminals& terminals);

}  // namespace treecast::io
