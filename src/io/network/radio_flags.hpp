#pragma once

#include "io/network/reading.hpp"

namespace treecast::io {

/// Whether a flag speaks of radios, and so makes the network wireless.
bool states_radios(const ReadOptions& options);

/// The log-distance model, if the flags state it: a link of length d loses L + 10 κ log10(d / d0)
/// dB.
void apply_path_loss(const Reading& reading, Problem& problem);

/// Gives the problem the flag's levels, and puts its powers in their unit.
void apply_power_levels(const Source& source, Problem& problem);

}  // namespace treecast::io
