// The dual simplex method with steepest-edge pricing.
//
// It keeps the reduced costs' signs right, so that the objective is a lower bound at every step,
// and pivots out a basic variable that is beyond its bound until none is. A new row or a tighter
// bound leaves those signs as they were, which is why a cut loop and a search can go on from the
// last basis. Of the violated variables it takes the one whose violation is largest for the length
// of its row of the inverse, the steepest way up.

#pragma once

#include <functional>
#include <vector>

#include "lp/ratio_test.hpp"
#include "lp/state.hpp"
#include "util/helper_thread.hpp"

namespace treecast::lp {

/// A second thread speeds up an LP of at least `least_nonzeros`, and changes no result.
struct Threads {
  int count = 1;
  std::int64_t least_nonzeros = 0;
};

/// Whether a run of simplex iterations should end now, and how.
struct Watch {
  const Stop& stop;
  std::int64_t last_iteration;
  double cutoff = kInfinity;  ///< Scaled.
  /// Asked when the perturbed objective passes the cutoff: does the true one?
  std::function<bool()> confirm_cutoff;
  Threads threads;

  bool should_stop(std::int64_t iteration) const {
    return iteration >= last_iteration || (stop.requested && stop.requested());
  }
};

/// It works on `work_cost`.
/// Reduced costs of the wrong sign are removed by flipping a boxed variable or by shifting a cost,
/// so the caller must restore the costs and check the result.
class DualSimplex {
 public:
  /// Needs current reduced costs. After `infeasible`, `inverse_row` times `ray_sign` proves it.
  Outcome run(State& state, const Watch& watch);
  /// Phase 1: finds the basis with the least sum of dual infeasibilities, as the optimum of the
  /// same LP with each variable boxed by the directions in which it is unbounded.
  Outcome find_feasible_basis(State& state, const Watch& watch);

  double ray_sign() const { return ray_sign_; }

 private:
  enum class Step { done, optimal, infeasible, inaccurate };

  void restart(State& state);
  int choose_row(const State& state);
  Outcome iterate_to_end(State& state, const Watch& watch, HelperThread& weigher);
  Step iterate(State& state, HelperThread& weigher);
  Step find_pivot(State& state, int row, double bound, int& entering);
  void flip_bounds(State& state);
  void note_changes(const State& state, const WorkVector& change);

  RatioTest ratio_test_;
  std::vector<double> violation_;  ///< By row: the squared infeasibility, or 0.
  std::vector<int> suspects_;      ///< Every row with a violation, and some that had one.
  std::vector<char> is_suspect_;
  int last_row_ = -1;
  double ray_sign_ = 1;
};

/// A wrong-signed reduced cost below this is shifted away, which disturbs the vertex less than a
/// flip or a phase 1 would.
inline constexpr double kShiftLimit = 1e-4;

}  // namespace treecast::lp
