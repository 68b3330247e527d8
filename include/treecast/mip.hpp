#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "treecast/limits.hpp"
#include "treecast/lp.hpp"
#include "treecast/progress.hpp"

/// General mixed-integer programs, solved by the same branch-and-cut as the network problems.
namespace treecast::mip {

struct Model {
  std::string name;
  lp::Model lp;
  bool maximise = false;
  double objective_constant = 0;
  std::vector<bool> integer;              ///< By column; empty for an LP.
  std::vector<std::string> column_names;  ///< May be empty.
  std::vector<std::string> row_names;     ///< May be empty.
};

struct Options {
  Limits limits;
  NodeOrder node_order = NodeOrder::depth_first;
  bool relax = false;  ///< Ignore integrality.
  std::function<void(const Progress&)> on_progress;
  /// With two, large LPs are solved sooner, to the same result. 0 is as in `treecast::Options`.
  int threads = 1;
  /// Tuning values, by their names in `treecast::parameters()`.
  std::map<std::string, double> parameters;
};

/// Values are in the model's own sense, with its constant.
struct Result {
  Status status = Status::infeasible;
  std::optional<double> objective;
  std::optional<double> bound;  ///< Lower when minimising, upper when maximising.
  std::optional<double> root_bound;
  std::vector<double> values;  ///< By column; empty without a solution.
  std::int64_t nodes = 0;
  std::int64_t iterations = 0;
  double seconds = 0;
  std::vector<std::string> warnings;  ///< One for each retired parameter.
};

/// Throws `InputError` if the model is malformed.
Result solve(const Model& model, const Options& options = {});

}  // namespace treecast::mip
