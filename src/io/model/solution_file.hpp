#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "treecast/problem.hpp"
#include "treecast/result.hpp"

namespace treecast::io {

/// What another solver says of a model.
struct SolutionFile {
  enum class Claim { nothing, solution, optimum, infeasible };

  Claim claim = Claim::nothing;
  std::optional<double> objective;
  std::vector<std::string> ones;    ///< The columns above one half.
  std::vector<double> by_position;  ///< In place of those, if the file has no names.
};

/// Of HiGHS, CBC, GLPK, SCIP or Gurobi, told by its first line.
SolutionFile parse_solution_file(std::string_view text, const std::string& name);

/// As `parse_solution` describes it. The file must claim something.
Result result_of(const SolutionFile& file, const std::string& name, const Problem& problem);

}  // namespace treecast::io
