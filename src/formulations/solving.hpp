#pragma once

#include <optional>
#include <vector>

#include "formulations/plugin.hpp"

namespace treecast::formulations {

// The steps that the algorithms are made of. Each raises the run's bound and offers it trees.

struct Relaxed {
  std::vector<double> x;
  lp::SafeBound proof;
};

/// Solves the LP. With `Rows::all`, the generated rows that it ends with are listed.
/// None if the run is over.
std::optional<Relaxed> solve_relaxation(Run& run, Formulation& model, Rows rows);

/// The optimum of the listed rows, if it is cheaper than the best tree. None if the run is over.
std::optional<std::vector<double>> solve_listed(Run& run, const Formulation& model);

/// One search that generates rows as it goes. With `--relax`, only its root LP.
void branch_and_cut(Run& run, const Formulation& model);

/// The thesis's scheme (4.5, 5.7.2): solve the integer program, add the rows that its optimum
/// violates, and solve it anew. With `lazy-rows` or `--relax`, `branch_and_cut` instead.
void solve_and_add_rows(Run& run, Formulation& model);

}  // namespace treecast::formulations
