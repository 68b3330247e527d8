#pragma once

#include <string>
#include <vector>

#include "formulations/models.hpp"
#include "run/run.hpp"
#include "treecast/solve.hpp"

namespace treecast {

struct Method {
  MethodInfo info;
  bool (*applies)(const Problem&);
  /// Gets a feasible instance with at least one destination.
  std::function<void(Run&)> solve;
  formulations::Model model = nullptr;  ///< None if it has nothing to export.
  bool uses_windows = false;  ///< Whether its model drops the arcs that cannot be in time.
};

const std::vector<Method>& all_methods();
/// Throws `InputError`, with the names that would do, if no method of this name fits the problem.
const Method& find_method(const std::string& name, const Problem& problem);
/// The same for an export, where 'chain-flow' covers an unrooted problem too.
const Method& find_method_to_export(const std::string& name, const Problem& problem);

}  // namespace treecast
