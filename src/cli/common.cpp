#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <future>
#include <iostream>
#include <set>

#include "cli/commands.hpp"
#include "report/text.hpp"
#include "run/config.hpp"
#include "util/budget.hpp"

namespace treecast::cli {
namespace {

std::atomic<bool> interrupted = false;

extern "C" void on_signal(int /*signal*/) { interrupted = true; }

/// Whether reading it surely ends within moments, unlike a pipe or a large file.
bool is_small_file(const std::string& path) {
  constexpr std::uintmax_t kMostBytes = 100'000;
  std::error_code error;
  return path != "-" && std::filesystem::file_size(path, error) <= kMostBytes && !error;
}

}  // namespace

void warn(Arguments& arguments, const std::string& warning) {
  std::cerr << (arguments.strict ? "error: " : "warning: ") << report::printable(warning) << '\n';
  arguments.warnings.push_back(warning);
}

void refuse_warnings_if_strict(const Arguments& arguments) {
  if (arguments.strict && !arguments.warnings.empty())
    throw InputError("--strict stops at " +
                     report::counted(std::ssize(arguments.warnings), "warning"));
}

void check_names(Arguments& arguments) {
  const Options& options = arguments.options;
  if (options.switches.empty() && options.parameters.empty()) return;
  const Config config(options);
  for (const std::string& warning : config.warnings()) warn(arguments, warning);
  refuse_warnings_if_strict(arguments);
}

Problem load_problem(Arguments& arguments) {
  arguments.read.on_warning = [&](const std::string& warning) { warn(arguments, warning); };
  if (!arguments.quiet) {
    arguments.read.on_note = [](const std::string& note) {
      std::cerr << "note: " << report::printable(note) << '\n';
    };
  }
  Problem problem = read_problem(arguments.file, arguments.read);
  refuse_warnings_if_strict(arguments);
  return problem;
}

void check_outputs(Arguments& arguments, const std::vector<std::optional<std::string>>& paths) {
  const auto identity = [](const std::string& path) {
    std::error_code unused;
    return path == "-"
               ? path
               : std::filesystem::weakly_canonical(std::filesystem::absolute(path, unused), unused)
                     .string();
  };
  std::set<std::string> seen;
  for (const std::optional<std::string>& path : paths) {
    if (!path) continue;
    check_writable(*path);
    std::error_code unused;
    if (std::filesystem::is_other(*path, unused)) continue;
    arguments.prints_a_file = arguments.prints_a_file || *path == "-";
    for (const std::string& input :
         {arguments.file, arguments.result_file, arguments.read.second_table.value_or("")}) {
      if (*path != "-" && !input.empty() && identity(*path) == identity(input))
        throw InputError(*path + ": this output would overwrite the input");
    }
    if (!seen.insert(identity(*path)).second)
      throw InputError(*path + ": two outputs go to the same place");
  }
}

void arm_limits(Arguments& arguments) {
  std::signal(SIGINT, on_signal);
  std::signal(SIGTERM, on_signal);
  Limits& limits = arguments.options.limits;
  limits.interrupt = &interrupted;
  if (!limits.seconds) return;
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - arguments.started;
  limits.seconds = std::max(*limits.seconds - spent.count(), 0.0);
}

void read_within_limits(Arguments& arguments, const std::function<void()>& read,
                        const std::function<std::string(const Result&)>& json_of) {
  // Even a limit of nothing leaves time to read a small file, and so to give a first tree.
  constexpr double kLeastSeconds = 0.3;
  Arguments armed = arguments;
  arm_limits(armed);
  Limits& limits = armed.options.limits;
  if (limits.seconds) limits.seconds = std::max(*limits.seconds, kLeastSeconds);
  if (is_small_file(arguments.file) && !arguments.read.second_table) return read();
  const Budget budget(limits);
  std::future<void> reading = std::async(std::launch::async | std::launch::deferred, read);
  while (reading.wait_for(std::chrono::milliseconds(50)) == std::future_status::timeout) {
    if (!budget.exhausted()) continue;
    if (armed.start)
      warn(armed, "the run ended while reading, so the tree of --start is not in the result");
    const Result nothing{
        .status = budget.reason(), .seconds = budget.seconds(), .warnings = armed.warnings};
    try {
      Outputs outputs;
      outputs.write(arguments.json, [&] { return json_of(nothing); });
      outputs.finish(arguments, [&] {
        return "Status       " + std::string(to_string(nothing.status)) +
               ", while reading the input\n";
      });
    } catch (const std::exception& error) {
      std::cerr << "error: " << report::printable(error.what()) << '\n';
      std::_Exit(kExitFailure);
    }
    std::_Exit(exit_code(nothing.status));
  }
  reading.get();
}

int exit_code(Status status) { return status == Status::interrupted ? kExitInterrupted : kExitOk; }

void Outputs::write(const std::optional<std::string>& path,
                    const std::function<std::string()>& content) {
  try {
    if (path) write_file(*path, content());
  } catch (const std::exception&) {
    if (!failure_) failure_ = std::current_exception();
  }
}

void Outputs::finish(const Arguments& arguments, const std::function<std::string()>& summary) {
  if (!arguments.prints_a_file) write("-", summary);
  if (failure_) std::rethrow_exception(failure_);
}

}  // namespace treecast::cli
