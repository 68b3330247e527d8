#include "methods/registry.hpp"

#include <fmt/format.h>

#include "cover/method.hpp"
#include "heuristics/bip.hpp"
#include "heuristics/h1.hpp"
#include "treecast/error.hpp"

namespace treecast {
namespace {

bool any_problem(const Problem& /*problem*/) { return true; }
bool is_power(const Problem& problem) {
  return problem.wireless && limit_kind(problem) == LimitKind::none;
}
bool is_wired(const Problem& problem) { return !problem.wireless; }

constexpr const char* kAll = "all";
constexpr const char* kPower = "wireless, no limit";
constexpr const char* kWired = "wired";

void run_bip(Run& run) { run.offer(heuristics::bip(run.network())); }

void run_h1(Run& run) {
  if (const auto tree = heuristics::h1(run.network(), run.budget())) run.offer(tree->arcs);
}

void run_h1_perturbed(Run& run) {
  const std::optional<Tree> tree = heuristics::h1_perturbed(
      run.network(), heuristics::kH1Repeats, run.options().seed, run.threads(), run.budget());
  if (tree) run.offer(tree->arcs);
}

}  // namespace

const std::vector<Method>& all_methods() {
  static const std::vector<Method> kMethods{
      {{"auto", kAll, "branch-and-cut on cover rows and time copies"}, any_problem, cover::solve},
      {{"heuristic", kAll, "reductions, local search and a dual ascent bound; no LP", false},
       any_problem,
       cover::solve_without_lp},
      {{"bip", kPower, "Broadcast Incremental Power, pruned (2.2)", false}, is_power, run_bip},
      {{"h1", kWired, "heuristic H1 (5.8.1)", false}, is_wired, run_h1},
      {{"h1-perturbed", kWired, "heuristic H1': 500 runs of H1 on perturbed costs (5.8.2)", false},
       is_wired,
       run_h1_perturbed},
  };
  return kMethods;
}

const Method& find_method(const std::string& name, const Problem& problem) {
  std::vector<std::string> fitting;
  bool exists = false;
  for (const Method& method : all_methods()) {
    exists = exists || method.info.name == name;
    if (!method.applies(problem)) continue;
    if (method.info.name == name) return method;
    fitting.push_back(method.info.name);
  }
  throw InputError(fmt::format("the method '{}' {}; for this problem there are {}", name,
                               exists ? "is for another kind of problem" : "does not exist",
                               fmt::join(fitting, ", ")));
}

std::vector<MethodInfo> methods() {
  std::vector<MethodInfo> list;
  for (const Method& method : all_methods()) list.push_back(method.info);
  return list;
}

std::vector<MethodInfo> methods(const Problem& problem) {
  std::vector<MethodInfo> list;
  for (const Method& method : all_methods()) {
    if (method.applies(problem)) list.push_back(method.info);
  }
  return list;
}

}  // namespace treecast
