#pragma once

#include <vector>

#include "formulations/formulation.hpp"

namespace treecast::formulations {

/// Chapter 4's y: each node's power, as a continuous column. Their sum is the objective.
std::vector<Variable> power_columns(Formulation& model);

/// The arcs z of the arborescence, with y_i ≥ p_ij z_ij. A wired network pays for z itself.
std::vector<Variable> powered_arcs(Formulation& model);

}  // namespace treecast::formulations
