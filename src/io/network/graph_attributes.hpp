#pragma once

#include <optional>

#include "io/network/reading.hpp"
#include "io/network/records.hpp"

/// What GML and JSON say of the graph as a whole.
namespace treecast::io {

/// Whether the links are directed, if the format or an attribute says.
std::optional<bool> stated_direction(const Listed& listed);

/// Whether an attribute names a coordinate system in degrees.
bool states_degrees(const Listed& listed);

/// Warns of attributes that seem to name terminals or a limit which no flag gives.
void warn_of_unread_attributes(const Listed& listed, const Where& where, Reading& reading,
                               const Problem& problem);

}  // namespace treecast::io
