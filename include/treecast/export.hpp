#pragma once

#include <string>

#include "treecast/mip.hpp"
#include "treecast/options.hpp"
#include "treecast/problem.hpp"
#include "treecast/result.hpp"

namespace treecast {

/// The model of `options.method` with all its rows, for another solver. Only the method and the
/// switches count. Throws `InputError` if the method has no model, or the model is too large.
mip::Model export_model(const Problem& problem, const Options& options);

/// Numbers read back exactly. If any name is missing, repeated or not legal in both formats, the
/// columns (or rows) are numbered instead.
std::string to_lp(const mip::Model& model);
/// Free MPS.
std::string to_mps(const mip::Model& model);

/// Reads a result file, or the solution file that HiGHS, CBC, GLPK, SCIP or Gurobi wrote for an
/// export of the problem. The latter becomes a `feasible` result with the tree that its columns
/// buy, for `verify` to judge; its objective is the file's, if that is less than the tree's cost.
Result read_solution(const std::string& path, const Problem& problem);
Result parse_solution(std::string bytes, const std::string& name, const Problem& problem);

}  // namespace treecast
