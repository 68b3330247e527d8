// A tree for a spreadsheet: what to buy, or how to set each radio.

#include <map>

#include "problem/courses.hpp"
#include "report/markup.hpp"
#include "report/text.hpp"
#include "treecast/files.hpp"
#include "treecast/verify.hpp"

namespace treecast {
namespace {

using report::csv_number;
using report::csv_text;

std::string powers_csv(const Problem& problem, const Result& result) {
  const bool has_unit = !problem.power_unit.empty();
  std::map<std::string_view, std::vector<std::string_view>> children;
  for (const TreeArc& arc : result.tree) children[arc.from].push_back(arc.to);
  std::string text = has_unit ? "node,power,sends_to,setting\n" : "node,power,sends_to\n";
  for (const Power& entry : result.powers) {
    report::append(text, "{},{},{}", csv_text(entry.node), csv_number(entry.power),
                   csv_text(fmt::format("{}", fmt::join(children[entry.node], "; "))));
    text += (has_unit ? "," + csv_text(report::power_setting(problem, entry.power)) : "") + '\n';
  }
  return text;
}

std::string links_csv(const Problem& problem, const Result& result) {
  const bool with_delays = has_delays(problem);
  const bool is_map = !problem.courses.empty();
  std::string text = fmt::format("from,to,cost,edge{}{}\n", with_delays ? ",delay" : "",
                                 is_map ? ",kind,feature,name" : "");
  for (const TreeArc& arc : result.tree) {
    const Link* const link = arc.edge ? &problem.links[*arc.edge - 1] : nullptr;
    const auto amount = [&](double Link::*member) {
      return link == nullptr ? "" : csv_number(link->*member);
    };
    report::append(text, "{},{},{},{}", csv_text(arc.from), csv_text(arc.to), amount(&Link::cost),
                   csv_number(arc.edge));
    if (with_delays) text += "," + amount(&Link::delay);
    if (is_map) {
      const Course& course = course_of(problem, arc.edge.value_or(0) - 1);
      report::append(text, ",{},{},{}", course.is_service ? "service" : "link",
                     course.feature > 0 ? std::to_string(course.feature) : "",
                     csv_text(course.name));
    }
    text += '\n';
  }
  return text;
}

}  // namespace

std::string to_csv(const Problem& problem, const Result& result) {
  const Result nothing;
  if (result.objective) short_routes(problem, result, 1);  // This verifies the tree.
  return (problem.wireless ? powers_csv : links_csv)(problem, result.objective ? result : nothing);
}

}  // namespace treecast
