// The differential fuzzer: every method against brute force on tiny instances and against CBC on
// small ones, and the default method against a dynamic program on 30 to 80 nodes. An instance
// depends only on its number, so `--first N --count 1` repeats it.

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <map>

#include "fuzz/brute_force.hpp"
#include "fuzz/draw.hpp"
#include "fuzz/draw_features.hpp"
#include "fuzz/draw_options.hpp"
#include "fuzz/judge.hpp"
#include "fuzz/pareto_oracle.hpp"
#include "fuzz/spanning_oracle.hpp"
#include "transform/instance.hpp"

namespace treecast::fuzz {
namespace {

/// Slow methods stop at a node limit. Only a hang reaches the time limit, which is a fault.
constexpr int kNodesForSlowMethods = 300;
constexpr double kSecondsOfAHang = 30;
constexpr double kSecondsForPoorSettings = 2;
constexpr double kSecondsForPoorSettingsOnMesh = 0.5;

enum class Size { tiny, small, medium, mesh };

struct Campaign {
  std::int64_t first = 1;
  std::int64_t count = 1000;
  int cbc_every = 50;
  int medium_every = 50;
  int mesh_every = 25;
  int features_every = 3;
  std::string folder = ".";

  std::map<Size, std::int64_t> instances;
  std::map<std::string, std::int64_t> reached;   ///< The solves that took each path.
  std::map<std::string, std::int64_t> features;  ///< The instances with each.
  std::int64_t solves = 0;
  std::int64_t failures = 0;

  Size size_of_instance(std::int64_t number) const {
    if (cbc_every > 0 && number % cbc_every == 0) return Size::small;
    if (mesh_every > 0 && (number + 2) % mesh_every == 0) return Size::mesh;
    return medium_every > 0 && (number + 1) % medium_every == 0 ? Size::medium : Size::tiny;
  }
};

Problem draw_instance(Random& random, Size size) {
  if (size == Size::mesh) return draw_mesh(random, random.between(3, 11));
  Shape shape = size == Size::tiny    ? draw_shape(random, 1, 8)
                : size == Size::small ? draw_shape(random, 9, 13)
                                      : draw_shape(random, 30, 80);
  shape.wild_costs = size == Size::tiny;
  if (size == Size::tiny && random.chance(0.2)) return draw_set_cover(random, shape);
  if (size == Size::medium) {
    shape.most_destinations = random.between(3, shape.wireless ? 5 : 7);
  } else if (!shape.wireless) {
    shape.nodes += size == Size::tiny ? random.below(3) : 10;
  }
  return draw_problem(random, shape);
}

/// All that is tried on one instance.
std::vector<Trial> trials_for(const Problem& problem, Size size, Random& random) {
  const int core_nodes =
      size == Size::tiny ? Instance(problem).network().node_count() : size_of(problem.nodes);
  std::vector<Options> all;
  for (const MethodInfo& method : methods(problem)) {
    if (size >= Size::medium && method.exact && method.name != "auto") continue;
    Options& options = all.emplace_back(draw_options(random));
    options.method = method.name;
    options.relax = method.exact && method.name != "auto" && random.chance(0.15);
    if (method.name != "auto") options.limits.nodes = kNodesForSlowMethods;
    // Each of its cuts is an integer program, and helpers count among its nodes.
    if (core_nodes > 7) options.switches.erase("closure-cuts");
  }
  all.emplace_back(draw_options(random)).relax = true;
  all.push_back(random.chance(0.5) ? draw_options(random) : draw_eager_options(random));
  if (!problem.unrooted) all.back().debug_solution.emplace();
  all.emplace_back(draw_options(random)).certify =
      limit_kind(problem) == LimitKind::none && uncertifiable_feature(problem).empty();
  for (int k = size == Size::tiny ? 4 : 1; k > 0; --k) all.push_back(draw_eager_options(random));
  for (int k = size == Size::mesh ? 6 : 0; k > 0; --k) {
    Options& options = all.emplace_back(draw_reducing_options(random));
    if (k <= 2) options.debug_solution.emplace();
  }
  all.emplace_back(draw_eager_options(random)).limits.nodes = random.between(0, 12);
  std::vector<Trial> trials;
  trials.reserve(all.size() + 1);
  // Poor settings can make a medium instance take long, so there only the defaults must finish.
  const bool may_time_out = size >= Size::medium;
  for (Options& options : all) {
    options.limits.seconds = size == Size::mesh ? kSecondsForPoorSettingsOnMesh
                             : may_time_out     ? kSecondsForPoorSettings
                                                : kSecondsOfAHang;
    trials.push_back({problem, std::move(options), may_time_out});
  }
  if (may_time_out) trials.push_back({problem, {.limits = {kSecondsOfAHang}, .threads = 2}});
  return trials;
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

void note_paths(Campaign& campaign, const Result& result) {
  if (result.method != "auto") return;
  if (result.iterations > 0) ++campaign.reached["the LP"];
  if (result.nodes > 1) ++campaign.reached["branching"];
  for (const auto& [name, amount] : result.counts) ++campaign.reached[name];
}

void try_instance(Campaign& campaign, std::int64_t number) {
  Random random(number);
  const Size size = campaign.size_of_instance(number);
  const bool is_tiny = size == Size::tiny;
  Problem problem = draw_instance(random, size);
  // The oracles of the larger sizes know only the thesis's problems.
  const bool has_features =
      size <= Size::small && campaign.features_every > 0 && number % campaign.features_every == 0;
  if (has_features) {
    for (const std::string& name : add_features(random, problem)) ++campaign.features[name];
  }
  std::optional<Result> optimum;
  try {
    optimum = is_tiny               ? brute_force(problem)
              : size == Size::small ? optimum_by_cbc(problem)
              : size == Size::mesh  ? optimum_by_spanning_trees(problem)
                                    : optimum_by_pareto_fronts(problem);
  } catch (const InputError&) {
    return;  // CBC's tolerance let a path through that is a hair late.
  }
  ++campaign.instances[size];
  for (const Trial& trial : trials_for(problem, size, random)) {
    ++campaign.solves;
    Result result;
    const std::string fault = fault_of(trial, optimum, &result);
    if (is_tiny || size == Size::mesh) note_paths(campaign, result);
    if (fault.empty()) continue;
    report(campaign, number, trial, fault, is_tiny);
    return;
  }
  if (size >= Size::medium) return;
  double factor = 1;
  const Trial other{parse_problem(to_stp(disguised(problem, random, factor)), "its STP"),
                    draw_options(random)};
  if (const std::optional<Problem> longer =
          has_features ? std::nullopt : drawn_out(problem, random)) {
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
  CLI::App app("Compares treecast's methods with brute force, CBC and a dynamic program");
  app.add_option("--first", campaign.first, "The first instance's number")->capture_default_str();
  app.add_option("--count", campaign.count, "How many instances")->capture_default_str();
  app.add_option("--cbc-every", campaign.cbc_every, "Every so many is for CBC; 0 for none")
      ->capture_default_str();
  app.add_option("--medium-every", campaign.medium_every,
                 "Every so many has 30 to 80 nodes; 0 for none")
      ->capture_default_str();
  app.add_option("--mesh-every", campaign.mesh_every,
                 "Every so many is a plain graph with up to 40 terminals; 0 for none")
      ->capture_default_str();
  app.add_option("--features-every", campaign.features_every,
                 "Every so many has sources, prizes, levels and the like; 0 for none")
      ->capture_default_str();
  app.add_option("--folder", campaign.folder, "Where shrunk failures go")
      ->check(CLI::ExistingDirectory);
  CLI11_PARSE(app, argc, argv);
  for (std::int64_t k = 0; k < campaign.count; ++k) try_instance(campaign, campaign.first + k);
  for (const auto& [path, solves] : campaign.reached)
    fmt::print("solves with {}: {}\n", path, solves);
  for (const auto& [name, count] : campaign.features)
    fmt::print("instances with {}: {}\n", name, count);
  fmt::print(
      "{} instances ({} against CBC, {} of 30 to 80 nodes, {} meshes), {} solves, {} faults\n",
      campaign.count, campaign.instances[Size::small], campaign.instances[Size::medium],
      campaign.instances[Size::mesh], campaign.solves, campaign.failures);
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
