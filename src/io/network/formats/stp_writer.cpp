#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "treecast/files.hpp"
#include "util/containers.hpp"

namespace treecast {
namespace {

/// A section that is written only if it gets a line. Numbers are the shortest that read back
/// exactly.
class Section {
 public:
  explicit Section(const char* name) : name_(name) {}

  template <class... Arguments>
  void line(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    fmt::format_to(std::back_inserter(body_), format, std::forward<Arguments>(arguments)...);
    body_ += '\n';
  }
  std::string text(bool even_if_empty = false) const {
    return body_.empty() && !even_if_empty ? ""
                                           : fmt::format("SECTION {}\n{}END\n\n", name_, body_);
  }

 private:
  const char* name_;
  std::string body_;
};

std::string in_quotes(const std::string& text) {
  std::string result = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\' || c == '\n' || c == '\r') result += '\\';
    result += c == '\n' ? 'n' : c == '\r' ? 'r' : c;
  }
  return result + '"';
}

std::string graph_sections(const Problem& problem) {
  Section graph("Graph");
  const auto arcs = std::ranges::count(problem.links, true, &Link::directed);
  graph.line("Nodes {}", problem.nodes.size());
  if (arcs == 0 || arcs < size_of(problem.links))
    graph.line("Edges {}", size_of(problem.links) - arcs);
  if (arcs > 0) graph.line("Arcs {}", arcs);
  for (const Link& link : problem.links) {
    graph.line("{} {} {} {}", link.directed ? 'A' : 'E', link.from + 1, link.to + 1, link.cost);
  }
  std::vector<int> destinations = problem.destinations;
  std::erase(destinations, problem.source);
  Section terminals("Terminals");
  terminals.line("Terminals {}\nRoot {}\nT {}", destinations.size() + 1, problem.source + 1,
                 problem.source + 1);
  for (const int node : destinations) terminals.line("T {}", node + 1);
  return graph.text() + terminals.text();
}

}  // namespace

std::string to_stp(const Problem& problem) {
  validate(problem);
  Section comment("Comment");
  Section coordinates("Coordinates");
  Section wireless("Wireless");
  Section reliability("Reliability");
  Section delays("Delays");
  Section names("Names");
  if (!problem.name.empty()) comment.line("Name {}", in_quotes(problem.name));
  if (problem.geographic) coordinates.line("Geographic");
  if (problem.is_layout()) wireless.line("Kappa {}", problem.kappa);
  if (problem.max_range) wireless.line("Range {}", *problem.max_range);
  if (problem.min_reliability) reliability.line("Alpha {}", *problem.min_reliability);
  if (problem.max_delay) delays.line("Bound {}", *problem.max_delay);
  if (problem.max_hops) delays.line("Hops {}", *problem.max_hops);
  if (problem.delay_per_distance > 0) delays.line("PerDistance {}", problem.delay_per_distance);
  if (problem.max_delay ||
      std::ranges::any_of(problem.links, [](const Link& link) { return link.delay > 0; })) {
    for (const Link& link : problem.links)
      delays.line("D {} {} {}", link.from + 1, link.to + 1, link.delay);
  }
  const bool has_height = std::ranges::any_of(
      problem.nodes, [](const Node& node) { return node.position && node.position->z != 0; });
  for (int number = 1; number <= size_of(problem.nodes); ++number) {
    const Node& node = problem.nodes[number - 1];
    if (node.position && has_height) {
      coordinates.line("DDD {} {} {} {}", number, node.position->x, node.position->y,
                       node.position->z);
    } else if (node.position) {
      coordinates.line("DD {} {} {}", number, node.position->x, node.position->y);
    }
    if (node.reliability < 1) reliability.line("Q {} {}", number, node.reliability);
    if (node.delay > 0) delays.line("F {} {}", number, node.delay);
    if (node.deadline) delays.line("Deadline {} {}", number, *node.deadline);
    if (node.id != std::to_string(number)) names.line("Id {} {}", number, in_quotes(node.id));
    if (!node.label.empty()) names.line("Label {} {}", number, in_quotes(node.label));
  }
  return "33D32945 STP File, STP Format Version 1.0\n\n" + comment.text() +
         graph_sections(problem) + coordinates.text() + wireless.text(problem.wireless) +
         reliability.text() + delays.text() + names.text() + "EOF\n";
}

}  // namespace treecast
