#include <fmt/format.h>

#include <algorithm>

#include "report/text.hpp"
#include "treecast/report.hpp"
#include "util/containers.hpp"
#include "util/words.hpp"

namespace treecast {
namespace {

std::string labelled_line(std::string_view label, std::string_view text) {
  return fmt::format("{:<13}{}\n", label, report::printable(text));
}

std::string node_list(const Problem& problem, const std::vector<int>& nodes) {
  Listing names;
  for (const int node : nodes) names.add([&] { return report::known_as(problem.nodes[node]); });
  return nodes.empty() ? "none" : names.text();
}

std::string problem_lines(const Problem& problem) {
  const std::vector<int> sources = sources_of(problem);
  const std::vector<int> optional = optional_destinations(problem);
  const bool are_all = !problem.destinations.empty() &&
                       problem.destinations.size() + sources.size() == problem.nodes.size();
  std::string text =
      labelled_line("Network", describe(problem)) +
      labelled_line(sources.size() > 1 ? "Sources" : "Source", node_list(problem, sources)) +
      labelled_line("Destinations",
                    are_all ? "all other nodes" : node_list(problem, problem.destinations));
  if (!optional.empty()) text += labelled_line("Optional", node_list(problem, optional));
  Listing levels;
  for (const double level : problem.power_levels)
    levels.add([&] { return report::power_setting(problem, level); });
  if (!levels.empty()) text += labelled_line("Levels", levels.text());
  if (problem.links.empty()) return text;
  const auto [cheapest, dearest] = std::ranges::minmax(problem.links, {}, &Link::cost);
  return text +
         labelled_line("Links",
                       fmt::format("{} one-way; costs from {} to {}",
                                   std::ranges::count(problem.links, true, &Link::directed),
                                   report::number(cheapest.cost), report::number(dearest.cost)));
}

}  // namespace

std::string summary(const Inspection& inspection) {
  std::string text =
      labelled_line("Format", inspection.format.empty() ? "unknown" : inspection.format);
  if (inspection.problem) text += problem_lines(*inspection.problem);
  report::Table fields("<<<<", {"of", "field", "taken for", "unit"});
  for (const Inspection::Field& field : inspection.fields)
    fields.add({field.table, field.name.empty() ? "(no name)" : field.name,
                field.meaning.empty() ? "?" : field.meaning, field.unit});
  if (!inspection.fields.empty()) text += "\n" + fields.text();
  if (!inspection.notes.empty() || !inspection.warnings.empty()) text += "\n";
  for (const std::string& note : inspection.notes) text += labelled_line("Note", note);
  for (const std::string& warning : inspection.warnings) text += labelled_line("Warning", warning);
  return text;
}

}  // namespace treecast
