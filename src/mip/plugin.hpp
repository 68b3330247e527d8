#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lp/safe_bound.hpp"
#include "mip/branching.hpp"
#include "mip/cut.hpp"
#include "mip/domain.hpp"

namespace treecast::mip {

/// What a model can say of a node from its bounds alone.
struct Judgement {
  bool is_closed = false;
  std::optional<Branching> branching;  ///< One that narrows the bounds, whatever the LP's solution.
};

/// What a plugin sees of the search, and may do to it, at an LP solution.
class Context {
 public:
  virtual ~Context() = default;

  virtual const std::vector<double>& values() const = 0;
  /// Whether the values only estimate a solution, and may slightly violate the LP's own rows.
  virtual bool is_estimate() const = 0;
  virtual const lp::SafeBound& proof() const = 0;
  virtual const Domain& domain() const = 0;
  virtual const std::vector<CutPtr>& cuts() const = 0;
  virtual int depth() const = 0;
  /// LP solves at this node before this one.
  virtual int round() const = 0;
  virtual std::int64_t nodes() const = 0;
  /// A count of the operations spent on the LP so far, to budget other work by.
  virtual double work() const = 0;
  /// Solutions that cost more than this are of no interest.
  virtual double cutoff() const = 0;

  virtual void add_cut(Cut cut) = 0;
  /// A lane may not, since the others would have to follow.
  virtual bool may_split() const = 0;
  /// Says that the plugin would split columns if it might. A node that cannot go on without them
  /// waits for the end of the turn, and for `Plugin::split_as_requested`.
  virtual void request_split() = 0;
  /// Appends a column for each parent; see `ColumnSplits`. Cuts added afterwards must know of them.
  /// Even with no parents, it says that the model changed and must be separated again.
  virtual void split_columns(const std::vector<int>& parents) = 0;
  /// Fixes a column at zero below this node.
  virtual void forbid(int column) = 0;
  /// Tells of a solution, which the plugin keeps. Returns whether it is the best so far.
  virtual bool report_solution(double objective) = 0;
};

/// The part of a model that is not in its matrix: rows too many to list, cuts, heuristics and the
/// decisions to branch on.
class Plugin {
 public:
  virtual ~Plugin() = default;

  /// The branchings at least `tolerance` from both their cases. None means the LP solution is
  /// integral.
  virtual std::vector<Branching> branchings(const Context& context, double tolerance) = 0;
  /// Asked only when a fractional solution is about to be branched on. If there are any, they
  /// replace the `branchings`.
  virtual std::vector<Branching> stronger_branchings(const Context& /*context*/) { return {}; }

  /// Adds violated rows or splits columns. If `integral`, doing neither vouches for the solution,
  /// unless it is an estimate.
  virtual void separate(Context& /*context*/, bool /*integral*/) {}
  /// Turns an integral LP solution that `separate` passed into a reported one, if it holds up.
  virtual void accept(Context& context) = 0;
  /// Called at each LP solution; `last` marks the one about to be branched on.
  virtual void find_solutions(Context& /*context*/, bool /*last*/) {}
  /// Forbids what the reduced costs rule out beyond the search's own column-by-column test.
  virtual void eliminate(Context& /*context*/) {}
  /// The last resort at a node whose LP is numerically troubled.
  virtual Judgement judge_without_lp(Context& /*context*/) { return {}; }
  /// Called for each column that is fixed at zero for good. A lane is never told.
  virtual void retire(int /*column*/) {}
  /// Between the turns of the lanes: makes the splits that they wanted, and returns the parents.
  virtual std::vector<int> split_as_requested() { return {}; }
};

}  // namespace treecast::mip
