#include "methods/registry.hpp"

#include <fmt/format.h>

#include "cover/method.hpp"
#include "cover/root_search.hpp"
#include "formulations/algorithms.hpp"
#include "formulations/solving.hpp"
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

bool is_reliability(const Problem& problem) {
  return limit_kind(problem) == LimitKind::reliability;
}
bool is_wireless_reliability(const Problem& problem) {
  return problem.wireless && is_reliability(problem);
}

constexpr const char* kAll = "all";
constexpr const char* kReliability = "reliability";
constexpr const char* kPower = "wireless, no limit";
constexpr const char* kWired = "wired";

using formulations::Algorithm;
using formulations::Model;

void in_one_search(Run& run, formulations::Formulation& model) {
  formulations::branch_and_cut(run, model);
}

Method as_stated(MethodInfo info, bool (*applies)(const Problem&), Model model,
                 Algorithm algorithm = in_one_search) {
  return {std::move(info), applies,
          [=](Run& run) { formulations::solve_as_stated(run, model, algorithm); }, model};
}

Method power_model(const char* name, const char* description, Model model,
                   Algorithm algorithm = in_one_search) {
  return as_stated({name, kPower, description}, is_power, model, algorithm);
}

Method wired_model(const char* name, const char* description, Model model, Algorithm algorithm) {
  return {{name, kWired, description},
          is_wired,
          [=](Run& run) { formulations::solve_with_preprocessing(run, model, algorithm); },
          model,
          true};
}

/// What the problem has that the method does not cover, though it is for this kind; or nothing.
std::string uncovered_feature(const std::string& method, const Problem& problem) {
  if (problem.unrooted && method != "auto" && method != "heuristic") return "an unrooted problem";
  // These go through all sets of nodes, and each helper node would double them.
  if (method != "cover-full" && method != "cover-enumerate") return "";
  return feature_with_helpers(problem);
}

void run_bip(Run& run) { run.offer(heuristics::bip(run.network())); }

void run_h1(Run& run) {
  if (const auto tree = heuristics::h1(run.network(), run.budget())) run.offer(tree->arcs);
}

void run_h1_perturbed(Run& run) {
  const std::optional<Tree> tree = heuristics::h1_perturbed(
      run.network(), run.config().parameters(ProblemKind::other).h1_repeats, run.config().seed,
      run.config().threads, run.budget());
  if (tree) run.offer(tree->arcs);
}

}  // namespace

const std::vector<Method>& all_methods() {
  namespace f = formulations;
  static const std::vector<Method> kMethods{
      {{"auto", kAll, "branch-and-cut on cover rows and time copies"},
       any_problem,
       [](Run& run) { cover::solve_instance(run, cover::solve); }},
      {{"heuristic", kAll, "reductions, local search and a dual ascent bound; no LP", false},
       any_problem,
       [](Run& run) { cover::solve_instance(run, cover::solve_without_lp); }},
      as_stated({"chain-flow", kAll, "the strongest compact model: a flow for each destination"},
                any_problem, f::chain_flow),
      power_model("incremental-cut", "cuts on incremental costs (2.2)", f::incremental_cut),
      power_model("arborescence-cut", "incremental costs, and cuts on a tree's arcs (2.6)",
                  f::arborescence_cut),
      power_model("power-cut", "whole powers, and cuts on a tree's arcs (2.11)", f::power_cut),
      power_model("reach-cut", "cuts on whole powers (2.15)", f::reach_cut),
      power_model("cover-full", "set covering (2.24), with every row", f::set_covering,
                  f::solve_in_full),
      power_model("cover-enumerate", "set covering by method I (2.7)", f::set_covering,
                  f::method_one),
      power_model("cover-generate", "set covering by method II (2.7)", f::set_covering,
                  f::method_two),
      power_model("steiner-arborescence", "directed cuts on the graph of levels (section 2.6)",
                  f::steiner_arborescence),
      {{"bip", kPower, "Broadcast Incremental Power, pruned (2.2)", false}, is_power, run_bip},
      as_stated({"path", kReliability, "F1 of chapter 4: unreliable paths are forbidden"},
                is_reliability, f::path_based, f::solve_and_add_rows),
      as_stated({"cumulative", kReliability, "F2 of chapter 4: cumulative probabilities"},
                is_reliability, f::cumulative_probability, f::solve_and_add_rows),
      as_stated({"flow", "wireless, reliability", "F3 of chapter 4: a path for each destination"},
                is_wireless_reliability, f::reliable_flow),
      wired_model("spanning-mtz", "F1 of chapter 5: a spanning tree with arrival times",
                  f::spanning_mtz, in_one_search),
      wired_model("cut-mtz", "F2 of chapter 5: directed cuts with arrival times", f::cut_mtz,
                  f::solve_and_add_rows),
      wired_model("flow", "F3 of chapter 5: a flow for each destination", f::delay_flow,
                  in_one_search),
      wired_model("multi-cut", "F4 of chapter 5: cuts for each destination", f::multi_cut,
                  f::solve_and_add_rows),
      {{"h1", kWired, "heuristic H1 (5.8.1)", false}, is_wired, run_h1},
      {{"h1-perturbed", kWired, "heuristic H1': 500 runs of H1 on perturbed costs (5.8.2)", false},
       is_wired,
       run_h1_perturbed},
  };
  return kMethods;
}

const Method& find_method(const std::string& name, const Problem& problem) {
  std::vector<std::string> fitting;
  std::string why = "does not exist";
  for (const Method& method : all_methods()) {
    const bool is_named = method.info.name == name;
    if (is_named && why == "does not exist") why = "is for another kind of problem";
    if (!method.applies(problem)) continue;
    const std::string feature = uncovered_feature(method.info.name, problem);
    if (is_named && feature.empty()) return method;
    if (is_named) why = "does not cover " + feature;
    if (feature.empty()) fitting.push_back(method.info.name);
  }
  throw InputError(fmt::format("the method '{}' {}; for this problem there are {}", name, why,
                               fmt::join(fitting, ", ")));
}

const Method& find_method_to_export(const std::string& name, const Problem& problem) {
  return find_method(name, name == "chain-flow" ? Problem() : problem);
}

std::vector<MethodInfo> methods() {
  std::vector<MethodInfo> list;
  for (const Method& method : all_methods()) list.push_back(method.info);
  return list;
}

std::vector<MethodInfo> methods(const Problem& problem) {
  std::vector<MethodInfo> list;
  for (const Method& method : all_methods()) {
    if (method.applies(problem) && uncovered_feature(method.info.name, problem).empty())
      list.push_back(method.info);
  }
  return list;
}

}  // namespace treecast
