#include "peers/solvers.hpp"

#include <cmath>

#include "io/text/lines.hpp"
#include "treecast/limits.hpp"

namespace treecast::peers {
namespace {

std::string digits(double value) { return fmt::format("{}", value); }

Command highs_command(const Request& request) {
  return {{kModelFile, "--time_limit", digits(request.seconds), "--options_file", kSettingsFile,
           "--solution_file", kSolutionFile},
          fmt::format("mip_rel_gap = {}\nthreads = {}\nparallel = {}\n", request.gap,
                      request.threads, request.threads == 1 ? "off" : "choose")};
}

Command cbc_command(const Request& request) {
  // To CBC, no threads beside the first is 0.
  return {{kModelFile, "-timeMode", "elapsed", "-seconds", digits(request.seconds), "-ratioGap",
           digits(request.gap), "-threads", digits(request.threads == 1 ? 0 : request.threads),
           "-solve", "-solution", kSolutionFile}};
}

Command glpsol_command(const Request& request) {
  // With any gap, GLPK no longer calls its solution optimal.
  return {{"--freemps", kModelFile, "--tmlim", digits(std::ceil(request.seconds)), "--mipgap",
           digits(request.gap > kOptimalityTolerance ? request.gap : 0), "-o", kSolutionFile}};
}

Command scip_command(const Request& request) {
  return {{"-s", kSettingsFile, "-c", fmt::format("read {}", kModelFile), "-c", "optimize", "-c",
           fmt::format("write solution {}", kSolutionFile), "-c", "quit"},
          fmt::format("limits/time = {}\nlimits/gap = {}\n", request.seconds,
                      request.gap > kOptimalityTolerance ? request.gap : 0)};
}

}  // namespace

const std::array<Solver, 4> kSolvers{{
    {"highs", highs_command, "Dual bound", "\n  Nodes "},
    {"cbc", cbc_command, "Lower bound:", "Enumerated nodes:"},
    {"glpsol", glpsol_command, " >= ", ""},
    {"scip", scip_command, "Dual Bound         :", "Solving Nodes      :"},
}};

std::optional<double> number_after(std::string_view words, std::string_view log) {
  const size_t at = log.rfind(words);
  if (words.empty() || at == std::string_view::npos) return std::nullopt;
  const std::string_view rest = io::trim(log.substr(at + words.size()));
  const std::optional<double> number = io::to_number(rest.substr(0, rest.find_first_of(" \n")));
  // Solvers write 1e20 for infinity.
  return number && std::abs(*number) < 1e20 ? number : std::nullopt;
}

}  // namespace treecast::peers
