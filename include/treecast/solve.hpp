#pragma once

#include <string>
#include <vector>

#include "treecast/options.hpp"
#include "treecast/problem.hpp"
#include "treecast/result.hpp"

namespace treecast {

/// Every tree that it returns has passed `verify`. Throws `InputError` for a malformed problem or
/// options that do not fit it.
Result solve(const Problem& problem, const Options& options = {});

struct MethodInfo {
  std::string name;
  std::string applies_to;  ///< In words.
  std::string description;
  bool exact = true;
};

/// All methods. One name may stand for different models of different problems.
std::vector<MethodInfo> methods();
/// The methods that can solve this problem.
std::vector<MethodInfo> methods(const Problem& problem);

}  // namespace treecast
