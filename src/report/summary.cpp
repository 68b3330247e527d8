#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "problem/courses.hpp"
#include "report/text.hpp"
#include "treecast/report.hpp"
#include "treecast/verify.hpp"
#include "util/containers.hpp"
#include "util/words.hpp"

namespace treecast {
namespace {

using report::counted;
using report::Names;
using report::number;
using report::Table;

/// Longer paths show only their ends, or a chain of n nodes would print n² names.
constexpr int kLongestPathShown = 40;

template <class AnyResult>
std::string outcome(const AnyResult& result, const std::string& objective_name,
                    const char* bound_name, std::optional<double> bound) {
  std::string text = fmt::format("{:<13}{}\n", "Status", to_string(result.status));
  if (result.objective)
    text += fmt::format("{:<13}{}\n", objective_name, number(result.objective, 12));
  if (bound) {
    text +=
        fmt::format("{:<13}{}{}\n", bound_name, number(bound, 12),
                    result.objective ? " (gap " + report::gap(bound, result.objective) + ")" : "");
  }
  return text + fmt::format("{:<13}{}, {}, {:.3f} s\n", "Search", counted(result.nodes, "node"),
                            counted(result.iterations, "simplex iteration"), result.seconds);
}

std::string transmitters(const Problem& problem, const Result& result, const Names& name) {
  std::map<std::string_view, std::vector<std::string_view>> children;
  for (const TreeArc& arc : result.tree) children[arc.from].push_back(name(arc.to));
  const bool in_decibels = problem.power_unit.starts_with("dB");
  Table table = in_decibels ? Table("<>><", {"transmitter", "setting", "mW", "sends to"})
                            : Table("<><", {"transmitter", "power", "sends to"});
  for (const Power& entry : result.powers) {
    std::vector<std::string> row{name(entry.node), report::power_setting(problem, entry.power)};
    if (in_decibels) row.push_back(number(entry.power, 6));
    row.push_back(fmt::format("{}", fmt::join(children[entry.node], ", ")));
    table.add(std::move(row));
  }
  return table.text();
}

/// What the objective has besides the links or the powers. Empty if nothing.
std::string node_payments(const Problem& problem, const Result& result, const Names& name) {
  std::set<std::string_view> in_tree;
  for (const TreeArc& arc : result.tree) in_tree.insert({arc.from, arc.to});
  if (result.root) in_tree.insert(*result.root);
  std::set<std::string_view> skipped;
  if (result.skipped) skipped.insert(result.skipped->begin(), result.skipped->end());
  Table costs("<>", {"node", "cost"});
  Table prizes("<>", {"skipped", "prize missed"});
  bool has_costs = false;
  for (const Node& node : problem.nodes) {
    if (skipped.contains(node.id)) prizes.add({name(node.id), number(node.prize)});
    if (node.cost == 0 || !in_tree.contains(node.id)) continue;
    costs.add({name(node.id), number(node.cost)});
    has_costs = true;
  }
  return (has_costs ? "\n" + costs.text() : "") + (skipped.empty() ? "" : "\n" + prizes.text());
}

std::string sources_text(const Problem& problem) {
  Listing names;
  for (const int node : sources_of(problem))
    names.add([&] { return report::printable(report::known_as(problem.nodes[node])); });
  return names.text();
}

/// For each feature that keeps destinations from being served, a line that names them.
std::string obstacles(const Result& result, const Names& name) {
  std::map<std::vector<std::string>, Listing> blocked;
  for (const Unserved& entry : result.unserved) {
    if (!entry.blocked_by.empty())
      blocked[entry.blocked_by].add([&] { return report::printable(name(entry.node)); });
  }
  std::string text;
  for (const auto& [features, nodes] : blocked) {
    const char* const remedy = features.size() > 1
                                   ? "a higher power level, if destinations could relay too"
                               : features.front() == "power-levels" ? "a higher power level"
                                                                    : "destinations that relay";
    text += fmt::format("With {}, a path would serve {}.\n", remedy, nodes.text());
  }
  return text;
}

std::string links(const Problem& problem, const Result& result, const Names& name) {
  const auto course = [&](const TreeArc& arc) -> const Course& {
    return course_of(problem, arc.edge.value_or(0) - 1);
  };
  const bool has_names = std::ranges::any_of(result.tree, [&](const TreeArc& arc) {
    return course(arc).is_service || !course(arc).name.empty();
  });
  Table table = has_names ? Table("><<><", {"link", "from", "to", "cost", "along"})
                          : Table("><<>", {"link", "from", "to", "cost"});
  for (const TreeArc& arc : result.tree) {
    std::vector<std::string> row{number(arc.edge), name(arc.from), name(arc.to),
                                 arc.edge ? number(problem.links[*arc.edge - 1].cost) : "-"};
    if (has_names) row.push_back(course(arc).is_service ? "a service line" : course(arc).name);
    table.add(std::move(row));
  }
  return table.text();
}

std::string paths(const Problem& problem, const Result& result, const Names& name) {
  const LimitKind kind = limit_kind(problem);
  Table table =
      kind == LimitKind::none
          ? Table("<><", {"destination", "hops", "path"})
          : Table("<>>><", {"destination", report::measure_name(kind), "limit", "slack", "path"});
  for (Route& route : short_routes(problem, result, kLongestPathShown / 2 + 1)) {
    std::vector<std::string> row{name(route.nodes.back()), number(route.value, 7)};
    if (kind != LimitKind::none) {
      // Within the tolerance, a path on its limit has no slack rather than a little less.
      const double slack = std::abs(route.limit.value_or(0) - route.value);
      row.push_back(number(route.limit, 7));
      row.push_back(route.limit ? number(slack <= kLimitTolerance * *route.limit ? 0 : slack, 7)
                                : "-");
    }
    if (size_of(route.nodes) > kLongestPathShown) {
      route.nodes.erase(route.nodes.begin() + kLongestPathShown / 2,
                        route.nodes.end() - kLongestPathShown / 2);
      route.nodes.insert(route.nodes.begin() + kLongestPathShown / 2, "...");
    }
    for (std::string& node : route.nodes) node = name(node);
    row.push_back(fmt::format("{}", fmt::join(route.nodes, " > ")));
    table.add(std::move(row));
  }
  return table.text();
}

std::string why_infeasible(const Problem& problem, const Result& result, const Names& name) {
  const LimitKind kind = limit_kind(problem);
  Table table(
      "<<>", {"destination",
              kind == LimitKind::none ? "why"
                                      : fmt::format("best possible {}", report::measure_name(kind)),
              kind == LimitKind::none ? "" : "limit"});
  for (const Unserved& entry : result.unserved) {
    table.add({name(entry.node),
               entry.best_possible ? number(entry.best_possible, 12) : "no path from the source",
               entry.limit ? number(entry.limit, 12) : ""});
  }
  std::string text = fmt::format("\n{} cannot be served from {}:\n{}",
                                 counted(size_of(result.unserved), "destination"),
                                 sources_text(problem), table.text() + obstacles(result, name));
  if (!result.feasible_limit) return text;
  const char* flag = kind == LimitKind::reliability ? "--min-reliability"
                     : kind == LimitKind::hops      ? "--max-hops"
                                                    : "--max-delay";
  const bool own_deadlines = std::ranges::any_of(
      problem.nodes, [](const Node& node) { return node.deadline.has_value(); });
  return text +
         fmt::format(
             "It is feasible with {} {}{}.\n", flag, number(result.feasible_limit, 12),
             own_deadlines ? " and no deadline below its destination's best possible delay" : "");
}

}  // namespace

std::string describe(const Problem& problem) {
  const LimitKind kind = limit_kind(problem);
  std::string text = problem.name.empty() ? "" : report::printable(problem.name) + ": ";
  text += fmt::format("{} network of {}", problem.wireless ? "wireless" : "wired",
                      counted(size_of(problem.nodes), "node"));
  text += problem.is_layout() ? ", kappa " + number(problem.kappa)
                              : " and " + counted(size_of(problem.links), "link");
  if (problem.max_range) text += ", range " + number(problem.max_range);
  if (!problem.power_levels.empty())
    text += ", " + counted(size_of(problem.power_levels), "power level");
  const std::vector<int> sources = sources_of(problem);
  text += sources.empty()
              ? ", no source"
              : (sources.size() == 1 ? ", source " : ", sources ") + sources_text(problem);
  const std::set<int> is_source(sources.begin(), sources.end());
  const long required = std::ranges::count_if(problem.destinations,
                                              [&](int node) { return !is_source.contains(node); });
  const int optional = size_of(optional_destinations(problem));
  if (required > 0 || optional == 0) text += ", " + counted(required, "destination");
  if (optional > 0) text += ", " + counted(optional, "optional destination");
  if (problem.leaf_destinations) text += " as leaves";
  if (kind == LimitKind::reliability)
    text += ", reliability at least " + number(problem.min_reliability);
  if (kind == LimitKind::hops) text += ", at most " + counted(*problem.max_hops, "hop");
  if (kind == LimitKind::delay)
    text += problem.max_delay ? ", delay at most " + number(problem.max_delay) : ", with deadlines";
  return text;
}

std::string summary(const Problem& problem, const Result& result) {
  const Names name(problem);
  std::string text = outcome(result, std::string("Total ") + report::objective_name(problem),
                             "Lower bound", result.lower_bound);
  if (result.status == Status::infeasible) return text + why_infeasible(problem, result, name);
  if (result.objective && !problem.power_unit.empty()) {
    text += fmt::format("{:<13}{}\n", "Summed in",
                        problem.power_unit.starts_with("dB") ? "mW" : problem.power_unit);
  }
  if (result.root) text += fmt::format("{:<13}{}\n", "Root", report::printable(name(*result.root)));
  if (result.tree.empty()) return text + node_payments(problem, result, name);
  const std::string routes =
      paths(problem, result, name);  // Verifies the tree, which `links` relies on.
  return text + "\n" +
         (problem.wireless ? transmitters(problem, result, name) : links(problem, result, name)) +
         node_payments(problem, result, name) + "\n" + routes;
}

std::string summary(const mip::Model& model, const mip::Result& result) {
  return outcome(result, "Objective", model.maximise ? "Upper bound" : "Lower bound", result.bound);
}

}  // namespace treecast
