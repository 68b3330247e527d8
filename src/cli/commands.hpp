#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <exception>
#include <functional>
#include "treecast/treecast.hpp"

namespace treecast::cli {

inline constexpr int kExitOk = 0;
inline constexpr int kExitFailure = 1;
inline constexpr int kExitUsage = 2;
inline constexpr int kExitInterrupted = 130;

/// Everything that the command line can say; each command reads its part.
struct Arguments {
  std::string file;
  std::string result_file;
  ReadOptions read;
  Options options;
  std::optional<std::string> start;
  std::optional<std::string> json;
  std::optional<std::string> debug_solution;
  std::optional<std::string> svg;
  std::optional<std::string> html;
  std::optional<std::string> csv;
  std::optional<std::string> geojson;
  std::optional<std::string> certificate;
  bool explain = false;
  bool prints_a_file = false;  ///< An output goes to standard output, and nothing else may.
  std::vector<std::string> methods;
  OutsideSolvers outside;
  SweepRange sweep;
  std::string export_method = "chain-flow";
  std::string format;
  std::string output = "-";
  bool quiet = false;
  bool strict = false;
  std::vector<std::string> warnings;  ///< Those told so far, for the result.

  // generate
  std::string recipe;
  std::optional<int> nodes;
  std::optional<int> edges;
  std::optional<int> destination_count;
  std::optional<std::string> graph;
  double alpha = 0.7;
  bool allow_infeasible = false;
  DelayRecipe delay;
  MeshRecipe mesh;
  bool as_survey = false;
  std::uint64_t seed = 1;

  std::chrono::steady_clock::time_point started = std::chrono::steady_clock::now();
};

/// Each returns the exit code.
int run_solve(Arguments& arguments);
int run_inspect(Arguments& arguments);
int run_verify(Arguments& arguments);
int run_generate(Arguments& arguments);
int run_methods(Arguments& arguments);
int run_parameters(Arguments& arguments);
int run_mip(Arguments& arguments);
int run_compare(Arguments& arguments);
int run_sweep(Arguments& arguments);
int run_export(Arguments& arguments);
int run_convert(Arguments& arguments);

/// Parses the command line and runs the command.
int run(int argc, const char* const* argv);

// What the commands share.

/// Prints the warning, even with `--quiet`, and keeps it for the result.
void warn(Arguments& arguments, const std::string& warning);
/// With `--strict`, throws `InputError` if there has been a warning.
void refuse_warnings_if_strict(const Arguments& arguments);
/// Refuses unknown switches and parameters before any file is read, and warns of retired ones.
void check_names(Arguments& arguments);
/// Reads the instance, with the reader's notes and warnings on standard error.
Problem load_problem(Arguments& arguments);
/// Checks that the paths can be written, differ from each other and are not the inputs.
void check_outputs(Arguments& arguments, const std::vector<std::optional<std::string>>& paths);
/// From here on SIGINT and SIGTERM stop the run cleanly, and the time limit counts the reading.
void arm_limits(Arguments& arguments);
/// Calls `read`, unless a limit or a signal comes first. Then it reports a result with that status
/// and no solution, and ends the program, since a read that waits for input cannot be called off.
/// `json_of` gives that result in the command's own form.
void read_within_limits(Arguments& arguments, const std::function<void()>& read,
                        const std::function<std::string(const Result&)>& json_of);
int exit_code(Status status);

/// Writes a run's outputs. One that fails does not cost the user the others.
class Outputs {
 public:
  void write(const std::optional<std::string>& path, const std::function<std::string()>& content);
  /// Prints the summary, unless standard output is taken, and throws the first failure.
  void finish(const Arguments& arguments, const std::function<std::string()>& summary);

 private:
  std::exception_ptr failure_;
};

}  // namespace treecast::cli
