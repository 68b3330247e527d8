#pragma once

#include <optional>
#include <string>
#include <vector>

#include "treecast/options.hpp"
#include "treecast/problem.hpp"
#include "treecast/result.hpp"

namespace treecast {

struct SweepPoint {
  /// The tightest limit that the tree meets. It is optimal from here up to the next looser point.
  double limit = 0;
  std::string critical;  ///< A destination whose path is on that limit.
  Result result;
};

/// The exact trade-off between cost and limit.
struct Sweep {
  LimitKind kind = LimitKind::delay;
  std::vector<SweepPoint> points;  ///< Cheapest and loosest first.
  /// `optimal` if every point is proved and none is missing; else what stopped the sweep.
  Status status = Status::optimal;
  std::vector<std::string> warnings;  ///< As in a `Result`.
};

struct SweepRange {
  /// By default the problem's own kind; else delay if it has delays, reliability if it has
  /// unreliable nodes, and hops otherwise. The problem's own common limit is ignored.
  std::optional<LimitKind> kind;
  std::optional<double> loosest;
  std::optional<double> tightest;
};

/// Solves at the loosest limit, then just inside the worst path of each tree, so that no breakpoint
/// is missed. The time limit is for the whole sweep.
Sweep sweep(const Problem& problem, const SweepRange& range = {}, const Options& options = {});

std::string summary(const Sweep& curve);
std::string to_csv(const Sweep& curve);
std::string to_json(const Sweep& curve);
std::string to_svg(const Sweep& curve);

}  // namespace treecast
