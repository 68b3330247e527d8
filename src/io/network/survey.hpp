#pragma once

#include <optional>

#include "io/network/costs.hpp"

namespace treecast::io {

/// The power that each row's link needs, in mW: what it was sent with, less the margin by which its
/// RSSI beats the receiver's sensitivity. None unless the links are such a survey. `nodes` may be
/// null, and the problem has a link for each row.
std::optional<Costs> read_survey(Fields& links, Fields* nodes, const Problem& problem);

/// What the format says, or else whether the survey measures any pair both ways. Warns if that
/// gives one direction several measurements.
bool is_survey_one_way(const Fields& links, std::optional<bool> by_format, const Problem& problem);

}  // namespace treecast::io
