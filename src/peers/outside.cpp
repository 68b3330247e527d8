// Outside solvers as rows of a comparison. Nothing that one says is taken on trust but its bound,
// and that only while no row has a cheaper tree.

#include <algorithm>
#include <cmath>

#include "io/model/solution_file.hpp"
#include "io/text/bytes.hpp"
#include "io/text/lines.hpp"
#include "methods/lp_gaps.hpp"
#include "methods/registry.hpp"
#include "peers/process.hpp"
#include "peers/solvers.hpp"
#include "treecast/compare.hpp"
#include "treecast/export.hpp"
#include "treecast/files.hpp"
#include "treecast/verify.hpp"

namespace treecast {
namespace peers {
namespace {

/// Outside solvers work to tolerances of about this size.
constexpr double kPeerTolerance = 1e-6;

const Solver& solver_named(const std::string& name) {
  const auto* const found = std::ranges::find(kSolvers, name, &Solver::name);
  if (found != kSolvers.end()) return *found;
  throw InputError(fmt::format("there is no outside solver {}; there are {}", io::cited(name),
                               fmt::join(outside_solvers(), ", ")));
}

Comparison failed_row(std::string_view name, const char* failure, std::string why) {
  return {.method = std::string(name), .refusal = std::move(why), .failure = failure};
}

std::string last_words(std::string_view log) {
  const std::string_view text = io::trim(log);
  return text.empty() ? "" : ", after " + io::cited(io::trim(text.substr(text.rfind('\n') + 1)));
}

/// One export, and the solvers' runs on it.
class Contest {
 public:
  Contest(const Problem& problem, const Options& options, const std::string& method)
      : problem_(problem), options_(options), method_(method) {}

  Comparison row_of(const Solver& solver) {
    const std::optional<std::filesystem::path> program = find_on_path(std::string(solver.name));
    if (!program) return failed_row(solver.name, "missing", "it is not on PATH");
    const Limits& limits = options_.limits;
    if (options_.relax || limits.nodes || limits.memory_mb)
      return failed_row(solver.name, "refused",
                        "an outside solver takes only a time limit and a gap");
    try {
      if (!folder_) write_model();
    } catch (const InputError& error) {
      return failed_row(solver.name, "refused", error.what());
    }
    try {
      return run(solver, *program);
    } catch (const InputError& error) {
      return failed_row(solver.name, "failed", error.what());
    }
  }

 private:
  void write_model() {
    const mip::Model model =
        export_model(problem_, {.method = method_, .switches = options_.switches});
    const std::string text = to_mps(model);
    write_file(folder_.emplace().path() / kModelFile, text);
    rows_ = size_of(model.lp.rows);
    columns_ = size_of(model.lp.columns);
  }

  Comparison run(const Solver& solver, const std::filesystem::path& program) const {
    constexpr double kLongestSeconds = 1e6;
    const Limits& limits = options_.limits;
    const Request request{std::min(limits.seconds.value_or(kLongestSeconds), kLongestSeconds),
                          std::max(limits.gap, kOptimalityTolerance), Config(options_).threads};
    const Command command = solver.command(request);
    const std::filesystem::path& folder = folder_->path();
    std::filesystem::remove(folder / kSolutionFile);
    write_file(folder / kSettingsFile, command.settings);
    // Solvers look at their clocks seldom, and then still have to write.
    const double patience = request.seconds + std::max(2.0, request.seconds / 4);
    const Exit exit = run_program(program, command.arguments, folder, kLogFile,
                                  {.seconds = patience, .interrupt = limits.interrupt});
    const auto stopped_by = [&](Status status) {
      const std::string name(solver.name);
      return Comparison{name, Result{.status = status, .seconds = exit.seconds, .method = name}};
    };
    if (exit.was_killed && limits.interrupt != nullptr && *limits.interrupt)
      return stopped_by(Status::interrupted);
    if (exit.was_killed) {
      return failed_row(solver.name, "overran",
                        fmt::format("it was killed after {:.1f} s, with a limit of {:g} s",
                                    exit.seconds, request.seconds));
    }
    const std::string log =
        std::filesystem::exists(folder / kLogFile) ? io::read_bytes(folder / kLogFile) : "";
    // HiGHS ends with an error if its time is up before it has read the model.
    if (log.find("Parser reached timeout") != std::string::npos)
      return stopped_by(Status::time_limit);
    if (!exit.fault.empty() || !std::filesystem::exists(folder / kSolutionFile)) {
      return failed_row(
          solver.name, "failed",
          (exit.fault.empty() ? "it wrote no solution file" : exit.fault) + last_words(log));
    }
    return judge(solver, log, exit.seconds, exit.seconds >= request.seconds);
  }

  Comparison judge(const Solver& solver, const std::string& log, double seconds,
                   bool is_late) const {
    using enum io::SolutionFile::Claim;
    const std::string name = "its solution file";
    const io::SolutionFile file = io::parse_solution_file(
        io::decode(io::read_bytes(folder_->path() / kSolutionFile), name).content, name);
    const bool is_out_of_time =
        is_late || io::lower_case(log).find("time limit") != std::string::npos;
    if (file.claim == nothing && !is_out_of_time)
      return failed_row(solver.name, "failed", "it gave up with no solution" + last_words(log));
    Result result = file.claim == nothing ? Result{.status = Status::time_limit}
                                          : io::result_of(file, name, problem_);
    if (const Verification verdict = verify(problem_, result); !verdict.ok()) {
      // CBC also says "infeasible" if its time ends in the presolve.
      if (file.claim != infeasible || !is_late)
        return failed_row(solver.name, "rejected", verdict.faults.front());
      result = {.status = Status::time_limit};
    }
    const bool is_exact = options_.limits.gap <= kOptimalityTolerance;
    if (result.status != Status::infeasible)
      result.lower_bound = number_after(solver.before_bound, log);
    if (result.objective) {
      result.status = file.claim == optimum && is_exact         ? Status::optimal
                      : file.claim != optimum && is_out_of_time ? Status::time_limit
                      : is_exact                                ? Status::feasible
                                                                : Status::gap_limit;
    }
    if (result.status == Status::optimal) result.lower_bound = result.objective;
    result.method = solver.name;
    result.seconds = seconds;
    result.nodes =
        std::llround(std::clamp(number_after(solver.before_nodes, log).value_or(0), 0.0, 1e18));
    result.rows = rows_;
    result.columns = columns_;
    return {std::string(solver.name), std::move(result)};
  }

  const Problem& problem_;
  const Options& options_;
  const std::string& method_;
  std::optional<ScratchFolder> folder_;
  int rows_ = 0;
  int columns_ = 0;
};

/// A verified tree outweighs a bound, whoever gave either.
void reject_bounds_above_best_tree(std::vector<Comparison>& rows) {
  const auto cost_of_row = [](const Comparison& row) {
    return row.result ? row.result->objective.value_or(INFINITY) : INFINITY;
  };
  const Comparison best = *std::ranges::min_element(rows, {}, cost_of_row);
  const double cost = cost_of_row(best);
  for (Comparison& row : rows) {
    const double bound = row.result ? row.result->lower_bound.value_or(0) : 0;
    if (bound <= cost * (1 + kPeerTolerance) + kPeerTolerance * kPeerTolerance) continue;
    row = failed_row(row.method, "rejected",
                     fmt::format("its bound of {} is above the tree of {}, which costs {}", bound,
                                 best.method, cost));
  }
}

}  // namespace
}  // namespace peers

std::vector<std::string> outside_solvers() {
  std::vector<std::string> names;
  names.reserve(peers::kSolvers.size());
  for (const peers::Solver& solver : peers::kSolvers) names.emplace_back(solver.name);
  return names;
}

void validate(const OutsideSolvers& solvers, const Problem& problem) {
  for (const std::string& name : solvers.names) peers::solver_named(name);
  if (!solvers.names.empty()) find_method_to_export(solvers.method, problem);
}

void add_outside_solvers(std::vector<Comparison>& comparisons, const Problem& problem,
                         const Options& options, const OutsideSolvers& solvers) {
  validate(problem);
  validate(solvers, problem);
  if (solvers.names.empty()) return;
  static_cast<void>(Budget(options.limits));
  peers::Contest contest(problem, options, solvers.method);
  for (const std::string& name : solvers.names) {
    if (options.limits.interrupt != nullptr && *options.limits.interrupt) break;
    if (options.observer != nullptr) options.observer->on_note("running " + name);
    comparisons.push_back(contest.row_of(peers::solver_named(name)));
  }
  set_lp_gaps(comparisons);
  if (!comparisons.empty()) peers::reject_bounds_above_best_tree(comparisons);
}

}  // namespace treecast
