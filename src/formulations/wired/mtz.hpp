#pragma once

#include <vector>

#include "formulations/formulation.hpp"

namespace treecast::formulations {

/// The arrival times t, within (5.32), and the cumulative delay rows: lifted (5.31) or plain
/// (5.30), with the coefficients of Remark 5.4.1. With no limit they count hops.
void add_arrival_times(Formulation& model, const std::vector<Variable>& y);

/// The arcs between the ends of arc a, in both directions; none unless a is the first of them that
/// leaves its tail.
std::vector<int> arcs_between_ends(const Network& network, int a);

}  // namespace treecast::formulations
