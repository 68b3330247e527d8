#pragma once

#include <functional>
#include <optional>
#include <string>

#include "treecast/treecast.hpp"

namespace treecast::fuzz {

/// One solve to try, and to shrink if it goes wrong.
struct Trial {
  Problem problem;
  Options options;
  bool may_time_out = false;  ///< Its bound and its tree must still be true.
};

/// What is wrong with the trial's result, given the optimal tree (none if there is no tree).
/// Empty if nothing is. A run that its node limit stops must still have a true bound, and one on
/// several threads must be the same as on one. `result` receives the result, if there is one.
std::string fault_of(const Trial& trial, const std::optional<Result>& optimum,
                     Result* result = nullptr);
/// The same for a result in hand, without the comparison of threads.
std::string fault_in(const Result& result, const Trial& trial,
                     const std::optional<Result>& optimum);

/// The result as JSON, less the one value that differs between equal runs.
std::string without_time(Result result);

/// CBC's optimum of the `chain-flow` export, as a verified tree.
std::optional<Result> optimum_by_cbc(const Problem& problem);

/// Drops nodes, links, limits, switches and parameters, and rounds numbers, for as long as `fails`
/// holds.
Trial shrunk(Trial trial, const std::function<bool(const Trial&)>& fails);

/// The trial's options as flags of `treecast solve`.
std::string flags_of(const Options& options);

}  // namespace treecast::fuzz
