#pragma once

#include <functional>

#include "formulations/models.hpp"
#include "run/run.hpp"

namespace treecast::formulations {

/// What to do with a model once it is written.
using Algorithm = void (*)(Run&, Formulation&);

/// Writes the model for the run's own network and hands it to the algorithm.
void solve_as_stated(Run& run, Model model, Algorithm algorithm);

/// Section 5.7: degree-delay preprocessing, the LP and LP preprocessing in a loop, against the tree
/// of heuristic H1'; then the integer program.
void solve_with_preprocessing(Run& run, Model model, Algorithm algorithm);

/// Lists every row, and solves the model whole.
void solve_in_full(Run& run, Formulation& model);
/// Methods I and II of section 2.7, for `set_covering`.
void method_one(Run& run, Formulation& model);
void method_two(Run& run, Formulation& model);

/// The arcs of the instance that a model gets: if `by_windows`, only those that can be in time.
ReducedNetwork usable_arcs(const Network& network, bool by_windows, Cost most_cost = kInfiniteCost);

}  // namespace treecast::formulations
