#pragma once

#include "io/network/fields.hpp"
#include "io/network/terminals.hpp"

namespace treecast::io {

/// What the nodes' fields say of their roles. Doubts are told only of what no flag overrides.
Terminals read_roles(Fields& nodes, const Problem& problem);

}  // namespace treecast::io
