#pragma once

#include <vector>

#include "formulations/formulation.hpp"

namespace treecast::formulations {

// Rows on one destination's flow. `flow` is by arc, and may lack columns.

/// One unit leaves the source and arrives at the destination.
void conserve_flow(Formulation& model, int destination, const std::vector<Variable>& flow);

/// Σ delay × flow is within the destination's deadline. Left out if no path could break it.
void limit_resource(Formulation& model, int destination, const std::vector<Variable>& flow);

/// A flow of the destination on each arc, no greater than y.
std::vector<Variable> flow_within(Formulation& model, int destination,
                                  const std::vector<Variable>& y);

}  // namespace treecast::formulations
