#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "treecast/limits.hpp"
#include "treecast/observer.hpp"
#include "treecast/result.hpp"

namespace treecast {

struct Options {
  std::string method = "auto";  ///< A name from `methods()`.
  Limits limits;
  bool relax = false;  ///< Stop at the method's LP bound.
  /// 0 is one for each core that the affinity and a container's quota allow, up to 8. The result
  /// does not depend on it.
  int threads = 0;
  std::uint64_t seed = 0;
  /// None leaves the choice to the method.
  std::optional<NodeOrder> node_order;
  /// A tree to start from. It is verified first, and rejected with `InputError`.
  std::optional<Result> start;
  /// Techniques to turn on or off, by their names in `switches()`.
  std::map<std::string, bool> switches;
  Observer* observer = nullptr;
  /// Also prove the optimum by a `Result::certificate`. Only for `auto` with no limit.
  bool certify = false;
  /// A known optimal tree. The solve throws `LostOptimum` at the first step that wrongly loses it.
  /// Only for `auto`.
  std::optional<Result> debug_solution;
  /// Tuning values, by their names in `parameters()`. They change the effort, never the optimum.
  std::map<std::string, double> parameters;
};

struct SwitchInfo {
  std::string name;
  bool on_by_default = false;
  std::string help;
};

std::vector<SwitchInfo> switches();

struct ParameterInfo {
  std::string name;
  double least = 0;
  double most = 0;
  bool is_whole = false;
  /// One for each of `problem_kinds()`; none where the parameter has no effect.
  std::vector<std::optional<double>> defaults;
  std::string help;
};

/// Their defaults may change between releases. A name that a release drops is still accepted, with
/// a warning; so is a switch's.
std::vector<ParameterInfo> parameters();
/// The kinds of problem that have defaults of their own.
std::vector<std::string> problem_kinds();

}  // namespace treecast
