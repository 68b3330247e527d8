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

std::string problem_lines(const Problem& problem) {
  Listing destinations;
  for (const int node : problem.destinations)
    destinations.add([&] { return report::known_as(problem.nodes[node]); });
  const bool are_all = size_of(problem.destinations) + 1 == size_of(problem.nodes);
  std::string text = labelled_line("Network", describe(problem)) +
                     labelled_line("Source", report::known_as(problem.nodes[problem.source])) +
                     labelled_line("Destinations", destinations.empty() ? "none"
                                                   : are_all            ? "all other nodes"
                                                                        : destinations.text());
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
