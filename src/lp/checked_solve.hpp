#pragma once

#include <functional>

#include "lp/dual.hpp"
#include "lp/rational_simplex.hpp"

namespace treecast::lp {

/// Solves an LP from scratch, and gives no status without evidence for it. The outcome is
/// `optimal`, `infeasible`, `unbounded` or `stopped`.
Answer solve_and_check(const Model& model, Threads threads,
                       const std::function<bool()>& should_stop);

}  // namespace treecast::lp
