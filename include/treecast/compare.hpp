#pragma once

#include <optional>
#include <string>
#include <vector>

#include "treecast/options.hpp"
#include "treecast/problem.hpp"
#include "treecast/result.hpp"

namespace treecast {

/// One method's showing on a problem.
struct Comparison {
  std::string method;
  std::optional<Result> result;  ///< None if the method refused.
  std::string refusal;
  std::optional<double> lp_bound;  ///< Of a separate run with `relax`; none if that was stopped.
  /// (best - LP bound) / best, against the best tree that any of the methods found.
  std::optional<double> lp_gap;
  /// An outside solver's row is named after it. Without a result, this is "refused", "missing",
  /// "failed", "overran" or "rejected", and `refusal` says more.
  std::string failure = "refused";
};

/// Runs the named methods, or all that fit the problem; the one name "none" runs none. The limits
/// hold for each run by itself.
std::vector<Comparison> compare(const Problem& problem, const Options& options = {},
                                const std::vector<std::string>& names = {});

/// Programs on PATH that solve an export.
struct OutsideSolvers {
  std::vector<std::string> names;     ///< Of `outside_solvers()`.
  std::string method = "chain-flow";  ///< Whose model they get.
};

std::vector<std::string> outside_solvers();

/// Adds a row for each solver, run with the options' time limit, gap and threads. Its time leaves
/// out the export. Its tree is verified, and its bound checked against the trees of all rows. One
/// that overstays the limit is killed. No shell is involved.
void add_outside_solvers(std::vector<Comparison>& comparisons, const Problem& problem,
                         const Options& options, const OutsideSolvers& solvers);
/// Throws `InputError` for an unknown solver or method, as that would.
void validate(const OutsideSolvers& solvers, const Problem& problem);

std::string summary(const std::vector<Comparison>& comparisons);
std::string to_csv(const std::vector<Comparison>& comparisons);
std::string to_json(const std::vector<Comparison>& comparisons);
std::string to_json(const std::vector<Comparison>& comparisons,
                    const std::vector<std::string>& warnings);

}  // namespace treecast
