// The differential fuzzer: every method against brute force on tiny instances, and against CBC on
// small ones. An instance depends only on its number, so `--first N --count 1` repeats it.

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <chrono>

#include "fuzz/brute_force.hpp"
#include "fuzz/draw.hpp"
#include "fuzz/judge.hpp"

namespace treecast::fuzz {
namespace {

/// Slow methods stop at a node limit. Only a hang reaches the time limit, which is a fault.
constexpr int kNodesForSlowMethods = 300;
constexpr double kSecondsOfAHang = 30;

struct Campaign {
  std::int64_t first = 1;
  std::int64_t count = 1000;
  int cbc_every = 50;
  std::string folder = ".";

  std::int64_t solves = 0;
  std::int64_t by_cbc = 0;
  std::int64_t failures = 0;
};

/// All that is tried on one instance.
std::vector<Options> settings_for(const Problem& problem, Random& random) {
  std::vector<Options> all;
  for (const MethodInfo& method : methods(problem)) {
    Options& options = all.emplace_back(draw_options(random));
    options.method = method.name;
    options.relax = method.exact && method.name != "auto" && random.chance(0.15);
    if (method.name != "auto") options.limits.nodes = kNodesForSlowMethods;
    // Each of its cuts is an integer program.
    if (problem.nodes.size() > 7) options.switches.erase("closure-cuts");
  }
  all.emplace_back(draw_options(random)).relax = true;
  all.emplace_back(draw_options(random)).debug_solution.emplace();
  all.emplace_back(draw_options(random)).certify = limit_kind(problem) == LimitKind::none;
  for (Options& options : all) options.limits.seconds = kSecondsOfAHang;
  return all;
}

void report(Campaign& campaign, std::int64_t number, Trial trial, std::string fault, bool is_tiny) {
  const auto fault_by_brute_force = [](const Trial& one) {
    return fault_of(one, brute_force(one.problem));
  };
  if (is_tiny && !fault.ends_with("time_limit") && !fault_by_brute_force(trial).empty()) {
    trial = shrunk(trial, [&](const Trial& one) { return !fault_by_brute_force(one).empty(); });
    fault = fault_by_brute_force(trial);
  }
  const std::string path = fmt::format("{}/fault-{}.stp", campaign.folder, number);
  write_file(path, to_stp(trial.problem));
  fmt::print("{}: {}\n  treecast solve {} {}\n", number, fault, path, flags_of(trial.options));
  std::fflush(stdout);
  ++campaign.failures;
}

void try_instance(Campaign& campaign, std::int64_t number) {
  Random random(number);
  const bool is_tiny = campaign.cbc_every == 0 || number % campaign.cbc_every != 0;
  Shape shape = is_tiny ? draw_shape(random, 1, 8) : draw_shape(random, 9, 13);
  shape.wild_costs = is_tiny;
  shape.nodes += shape.wireless ? 0 : is_tiny ? random.below(3) : 10;
  const Problem problem = draw_problem(random, shape);
  std::optional<Result> optimum;
  try {
    optimum = is_tiny ? brute_force(problem) : optimum_by_cbc(problem);
    campaign.by_cbc += is_tiny ? 0 : 1;
  } catch (const InputError&) {
    return;  // CBC's tolerance let a path through that is a hair late.
  }
  for (const Options& options : settings_for(problem, random)) {
    ++campaign.solves;
    const std::string fault = fault_of({problem, options}, optimum);
    if (fault.empty()) continue;
    report(campaign, number, {problem, options}, fault, is_tiny);
    return;
  }
  double factor = 1;
  const Trial other{parse_problem(to_stp(disguised(problem, random, factor)), "its STP"),
                    draw_options(random)};
  if (const std::optional<Problem> longer = drawn_out(problem, random)) {
    ++campaign.solves;
    const Trial trial{*longer, {.limits = {kSecondsOfAHang, kNodesForSlowMethods}, .threads = 1}};
    const std::string fault = fault_of(trial, optimum);
    if (!fault.empty()) report(campaign, number, trial, "with long paths, " + fault, false);
  }
  if (optimum) *optimum->objective *= factor;
  const std::string fault = fault_of(other, optimum);
  if (!fault.empty()) report(campaign, number, other, "relabelled and scaled, " + fault, is_tiny);
}

int run(int argc, char** argv) {
  Campaign campaign;
  CLI::App app("Compares treecast's methods with brute force and with CBC");
  app.add_option("--first", campaign.first, "The first instance's number")->capture_default_str();
  app.add_option("--count", campaign.count, "How many instances")->capture_default_str();
  app.add_option("--cbc-every", campaign.cbc_every, "Every so many is for CBC; 0 for none")
      ->capture_default_str();
  app.add_option("--folder", campaign.folder, "Where shrunk failures go")
      ->check(CLI::ExistingDirectory);
  CLI11_PARSE(app, argc, argv);
  for (std::int64_t k = 0; k < campaign.count; ++k) try_instance(campaign, campaign.first + k);
  fmt::print("{} instances ({} against CBC), {} solves, {} faults\n", campaign.count,
             campaign.by_cbc, campaign.solves, campaign.failures);
  return campaign.failures == 0 ? 0 : 1;
}

}  // namespace
}  // namespace treecast::fuzz

int main(int argc, char** argv) {
  try {
    return treecast::fuzz::run(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
    return 2;
  }
}
