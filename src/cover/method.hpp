// The default method: one branch-and-cut for all six problems. It extends the thesis's set covering
// model to deadlines by time copies, and generates both the rows and the copies as the LP needs
// them. docs/architecture.md follows a solve through the folders.

#pragma once

#include <optional>

#include "run/run.hpp"

namespace treecast::cover {

/// Both need a feasible instance with a destination.
void solve(Run& run);
/// Only the part before the LP, with a longer local search: a tree and a bound.
void solve_without_lp(Run& run);

/// Proves a run's optimum again, with no reduction and no elimination, and writes that search down.
/// For a problem with no limit. None if a limit stops it.
std::optional<Certificate> certify(const Run& solved);

}  // namespace treecast::cover
