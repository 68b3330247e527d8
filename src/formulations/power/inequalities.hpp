#pragma once

#include <vector>

#include "formulations/levels.hpp"

namespace treecast::formulations {

/// The logic inequalities of 2.5 and the inequality (3.5), as the switches ask. The former need
/// strict levels, and keep only some optimum.
void add_chosen_inequalities(Formulation& model, const Levels& levels,
                             const std::vector<Variable>& x);

/// The terms of all the sums "level k and above".
double reach_sum_terms(const Network& network);

}  // namespace treecast::formulations
