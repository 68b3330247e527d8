#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace treecast::peers {

// The files in a run's folder.
inline constexpr const char* kModelFile = "model.mps";
inline constexpr const char* kSettingsFile = "settings.txt";
inline constexpr const char* kSolutionFile = "solution.txt";
inline constexpr const char* kLogFile = "log.txt";

struct Request {
  double seconds = 0;
  double gap = 0;
  int threads = 1;
};

struct Command {
  std::vector<std::string> arguments;
  std::string settings;  ///< The content of `kSettingsFile`.
};

/// How to run one outside solver, and what stands before its bound and its nodes in its log.
struct Solver {
  std::string_view name;
  Command (*command)(const Request& request);
  std::string_view before_bound;
  std::string_view before_nodes;  ///< Empty if it does not say.
};

extern const std::array<Solver, 4> kSolvers;

/// The number that follows the last of these words in a log.
std::optional<double> number_after(std::string_view words, std::string_view log);

}  // namespace treecast::peers
