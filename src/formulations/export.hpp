#pragma once

#include "formulations/models.hpp"
#include "treecast/mip.hpp"

namespace treecast::formulations {

/// The model with all its rows and in the file's own numbers, for the network with no reduction
/// but, if `by_windows`, the arcs that cannot be in time.
mip::Model write_out(const Instance& instance, Model model, const Switches& switches,
                     bool by_windows);

/// The instance's arc that each named column of any export buys; -1 for a column that buys none.
/// Throws `InputError` for a name that would buy an arc that is not there.
std::vector<int> arcs_of_columns(const Instance& instance, const std::vector<std::string>& names);

}  // namespace treecast::formulations
