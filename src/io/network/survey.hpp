#pragma once

#include <optional>

#include "io/network/costs.hpp"

namespace treecast::io {

/// The power that each row's link needs, in mW: what it was sent with, less the margin by which its
/// RSSI beats the receiver's sensitivity. None unless the links are such a survey. `nodes` may be
/// null, and the problem has a link for each row.
std::optional<Costs> read_survey(Fields& links, Fields* nodes, const Problem& problem);

/// Whether a survey's links are one-way, as they are if it measures any both ways.
bool is_measured_each_way(const Fields& links, const Problem& problem);

}  // namespace treecast::io
