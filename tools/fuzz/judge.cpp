#include "fuzz/judge.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <utility>

namespace treecast::fuzz {

namespace {

void remove_node(Problem& problem, int node) {
  const auto shift = [&](int& v) { v -= static_cast<int>(v > node); };
  problem.nodes.erase(problem.nodes.begin() + node);
  std::erase(problem.destinations, node);
  std::erase_if(problem.links,
                [&](const Link& link) { return link.from == node || link.to == node; });
  std::erase(problem.other_sources, node);
  std::ranges::for_each(problem.other_sources, shift);
  shift(problem.source);
  std::ranges::for_each(problem.destinations, shift);
  for (Link& link : problem.links) {
    shift(link.from);
    shift(link.to);
  }
}

bool is_valid(const Problem& problem) {
  try {
    validate(problem);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

std::vector<Trial> simpler_than(const Trial& trial) {
  std::vector<Trial> all;
  const auto problem = [&]() -> Problem& { return all.emplace_back(trial).problem; };
  for (int v = 0; v < std::ssize(trial.problem.nodes); ++v) {
    if (v != trial.problem.source) remove_node(problem(), v);
    if (std::ranges::count(trial.problem.destinations, v) > 0)
      std::erase(problem().destinations, v);
    if (trial.problem.nodes[v].cost > 0) problem().nodes[v].cost = 0;
    if (trial.problem.nodes[v].prize > 0) problem().nodes[v].prize = 0;
    if (trial.problem.nodes[v].deadline) problem().nodes[v].deadline.reset();
    if (trial.problem.nodes[v].delay > 0) problem().nodes[v].delay = 0;
    if (trial.problem.nodes[v].reliability < 1) problem().nodes[v].reliability = 1;
  }
  for (int k = 0; k < std::ssize(trial.problem.links); ++k) {
    std::vector<Link>& fewer = problem().links;
    fewer.erase(fewer.begin() + k);
    for (const auto field : {&Link::cost, &Link::delay}) {
      const double value = trial.problem.links[k].*field;
      const double rounded = std::stod(fmt::format("{:.1g}", value));
      if (rounded != value) problem().links[k].*field = rounded;
    }
  }
  if (trial.problem.max_range) problem().max_range.reset();
  for (const auto& [name, on] : trial.options.switches)
    all.emplace_back(trial).options.switches.erase(name);
  for (const auto& [name, value] : trial.options.parameters)
    all.emplace_back(trial).options.parameters.erase(name);
  std::erase_if(all, [](const Trial& one) { return !is_valid(one.problem); });
  return all;
}

}  // namespace

std::string without_time(Result result) {
  result.seconds = 0;
  return to_json(result);
}

std::string fault_in(const Result& result, const Trial& trial,
                     const std::optional<Result>& optimum) {
  if (!optimum)
    return result.status == Status::infeasible ? "" : "a result for an infeasible problem";
  const double best = *optimum->objective;
  const std::vector<MethodInfo> fitting = methods(trial.problem);
  const bool is_exact = std::ranges::find(fitting, trial.options.method, &MethodInfo::name)->exact;
  const Status expected = trial.options.relax ? Status::relaxed : Status::optimal;
  const std::optional<std::int64_t> most_nodes = trial.options.limits.nodes;
  const bool is_at_limit = (result.status == Status::node_limit && result.nodes == most_nodes) ||
                           (result.status == Status::time_limit && trial.may_time_out);
  if (result.status != expected && !is_at_limit &&
      (is_exact || result.status != Status::feasible)) {
    return fmt::format("the status is {}", to_string(result.status));
  }
  if (result.objective && *result.objective < best * (1 - 1e-11))
    return fmt::format("a tree of {} beats the optimum {}", *result.objective, best);
  if (result.lower_bound > best * (1 + kOptimalityTolerance))
    return fmt::format("the bound {} is above the optimum {}", *result.lower_bound, best);
  // A limit may also stop the second search, which writes the certificate.
  const bool is_cut_short =
      most_nodes || (trial.may_time_out && result.seconds >= trial.options.limits.seconds);
  if (trial.options.certify && !is_cut_short && result.status == Status::optimal &&
      !result.certificate)
    return "there is no certificate";
  return "";
}

std::string fault_of(const Trial& trial, const std::optional<Result>& optimum, Result* result) {
  try {
    Options options = trial.options;
    if (options.debug_solution) options.debug_solution = optimum;
    const Result found = solve(trial.problem, options);
    if (result != nullptr) *result = found;
    std::string fault = fault_in(found, trial, optimum);
    if (!fault.empty() || std::exchange(options.threads, 1) == 1) return fault;
    const Result alone = solve(trial.problem, options);
    if (options.limits.seconds && std::max(found.seconds, alone.seconds) >= *options.limits.seconds)
      return fault_in(alone, trial, optimum);
    return without_time(alone) == without_time(found) ? "" : "one thread gives another result";
  } catch (const std::exception& error) {
    return error.what();
  }
}

std::optional<Result> optimum_by_cbc(const Problem& problem) {
  const std::string stem =
      std::filesystem::temp_directory_path() / fmt::format("treecast-fuzz-{}", getpid());
  write_file(stem + ".mps", to_mps(export_model(problem, {.method = "chain-flow"})));
  const std::string command =
      fmt::format("cbc '{0}.mps' -increment 1e-9 -solve -solution '{0}.sol' >/dev/null", stem);
  if (std::system(command.c_str()) != 0)
    throw std::runtime_error("cbc failed; is coinor-cbc installed?");
  const Result result = read_solution(stem + ".sol", problem);
  for (const char* ending : {".mps", ".sol"}) std::filesystem::remove(stem + ending);
  const Verification verdict = verify(problem, result);
  if (!verdict.ok()) throw InputError(verdict.faults.front());
  return result.objective ? std::optional(result) : std::nullopt;
}

Trial shrunk(Trial trial, const std::function<bool(const Trial&)>& fails) {
  while (true) {
    const std::vector<Trial> simpler = simpler_than(trial);
    const auto next = std::ranges::find_if(simpler, fails);
    if (next == simpler.end()) return trial;
    trial = *next;
  }
}

std::string flags_of(const Options& options) {
  std::string flags = fmt::format("--method {} --seed {} --threads {}{}{}{}", options.method,
                                  options.seed, options.threads, options.relax ? " --relax" : "",
                                  options.certify ? " --certificate proof.json" : "",
                                  options.debug_solution ? " --debug-solution optimum.json" : "");
  if (options.node_order)
    flags += options.node_order == NodeOrder::best_bound ? " --node-order best-bound"
                                                         : " --node-order depth-first";
  for (const auto& [name, on] : options.switches) flags += (on ? " --on " : " --off ") + name;
  for (const auto& [name, value] : options.parameters)
    flags += fmt::format(" --set {}={}", name, value);
  if (options.limits.nodes) flags += fmt::format(" --node-limit {}", *options.limits.nodes);
  return flags;
}

}  // namespace treecast::fuzz
