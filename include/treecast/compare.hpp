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
};

/// Runs the named methods, or all that fit the problem. The limits hold for each run by itself.
std::vector<Comparison> compare(const Problem& problem, const Options& options = {},
                                const std::vector<std::string>& names = {});

std::string summary(const std::vector<Comparison>& comparisons);
std::string to_csv(const std::vector<Comparison>& comparisons);
std::string to_json(const std::vector<Comparison>& comparisons);
std::string to_json(const std::vector<Comparison>& comparisons,
                    const std::vector<std::string>& warnings);

}  // namespace treecast
