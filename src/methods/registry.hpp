#pragma once

#include <vector>

#include "problem/run.hpp"
#include "treecast/solve.hpp"

namespace treecast {

struct Method {
  MethodInfo info;
  bool (*applies)(const Problem&);
  /// Gets a feasible instance with at least one destination.
  void (*solve)(Run&);
};

const std::vector<Method>& all_methods();

/// Throws `InputError`, with the names that would do, if no method of this name fits the problem.
const Method& find_method(const std::string& name, const Problem& problem);

}  // namespace treecast
