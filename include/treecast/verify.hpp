#pragma once

#include <optional>
#include <string>
#include <vector>

#include "treecast/problem.hpp"
#include "treecast/result.hpp"

namespace treecast {

/// How a tree serves one destination.
struct Route {
  std::vector<std::string> nodes;  ///< From a source to the destination.
  /// Its delay, hops or reliability, whichever is limited. With no limit, its hops.
  double value = 0;
  std::optional<double> limit;
};

struct Verification {
  std::vector<std::string> faults;  ///< Empty if the result holds.
  std::optional<double> cost;       ///< Recomputed from the problem, if there is a tree.
  /// As in a `Result`, and found from the tree if the result does not say.
  std::optional<std::vector<std::string>> skipped;
  std::optional<std::string> root;

  bool ok() const { return faults.empty(); }
};

/// Checks that the tree is one, serves every destination within its limit and costs what the result
/// says, that the bounds fit the status, and that a problem called infeasible is. Only a
/// certificate, if the result has one, lets it check the lower bound itself. It shares no code with
/// the solver.
Verification verify(const Problem& problem, const Result& result);

/// Checks, in exact arithmetic, that no tree costs less than the certificate's bound by more than
/// `kOptimalityTolerance`.
Verification verify(const Problem& problem, const Certificate& certificate);

/// What the problem has that no certificate covers, such as "prizes"; empty if nothing.
std::string uncertifiable_feature(const Problem& problem);

/// One route for each destination, and then for each optional one that is served. Throws
/// `InputError` unless the result has a valid tree.
std::vector<Route> routes(const Problem& problem, const Result& result);
/// The same with only the first and the last `end_nodes` of each, at least one. The whole routes of
/// a deep tree can have n² nodes.
std::vector<Route> short_routes(const Problem& problem, const Result& result, int end_nodes);

}  // namespace treecast
