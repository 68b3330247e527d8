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

std::string graph_section(const Problem& problem) {
  Section graph("Graph");
  const auto arcs = std::ranges::count(problem.links, true, &Link::directed);
  graph.line("Nodes {}", problem.nodes.size());
  if (arcs == 0 || arcs < size_of(problem.links))
    graph.line("Edges {}", size_of(problem.links) - arcs);
  if (arcs > 0) graph.line("Arcs {}", arcs);
  for (const Link& link : problem.links) {
    graph.line("{} {} {} {}", link.directed ? 'A' : 'E', link.from + 1, link.to + 1, link.cost);
  }
  return graph.text();
}

std::string terminal_section(const Problem& problem) {
  std::vector<int> required = problem.destinations;
  std::erase(required, problem.source);
  if (!problem.unrooted) required.insert(required.begin(), problem.source);
  std::vector<int> prized = indices(size_of(problem.nodes));
  std::erase_if(prized, [&](int node) { return problem.nodes[node].prize == 0; });
  Section terminals("Terminals");
  terminals.line("Terminals {}", required.size() + prized.size());
  for (const int node : sources_of(problem)) terminals.line("Root {}", node + 1);
  if (problem.leaf_destinations) terminals.line("LeafDestinations");
  for (const int node : required) terminals.line("T {}", node + 1);
  for (const int node : prized) terminals.line("TP {} {}", node + 1, problem.nodes[node].prize);
  return terminals.text();
}

std::string map_section(const Problem& problem) {
  Section map("Map");
  if (!problem.crs.empty()) map.line("Crs {}", in_quotes(problem.crs));
  for (int k = 0; k < std::min(size_of(problem.courses), size_of(problem.links)); ++k) {
    const Course& course = problem.courses[k];
    std::vector<double> coordinates;
    for (const auto& [x, y, z] : course.points) coordinates.insert(coordinates.end(), {x, y, z});
    if (!coordinates.empty()) map.line("Course {} {}", k + 1, fmt::join(coordinates, " "));
    if (course.feature > 0 || !course.name.empty())
      map.line("Feature {} {} {}", k + 1, course.feature, in_quotes(course.name));
    if (course.is_service) map.line("Service {}", k + 1);
  }
  return map.text();
}

}  // namespace

std::string to_stp(const Problem& problem) {
  validate(problem);
  Section comment("Comment");
  Section weights("NodeWeights");
  Section coordinates("Coordinates");
  Section wireless("Wireless");
  Section reliability("Reliability");
  Section delays("Delays");
  Section names("Names");
  if (!problem.name.empty()) comment.line("Name {}", in_quotes(problem.name));
  if (problem.geographic) coordinates.line("Geographic");
  if (problem.is_layout()) wireless.line("Kappa {}", problem.kappa);
  if (problem.max_range) wireless.line("Range {}", *problem.max_range);
  if (problem.reference_power != 1) wireless.line("Reference {}", problem.reference_power);
  if (!problem.power_levels.empty())
    wireless.line("Levels {}", fmt::join(problem.power_levels, " "));
  if (!problem.power_unit.empty()) wireless.line("Display {}", problem.power_unit);
  if (problem.min_reliability) reliability.line("Alpha {}", *problem.min_reliability);
  for (int k = 0; k < size_of(problem.links); ++k) {
    if (problem.links[k].reliability < 1)
      reliability.line("L {} {}", k + 1, problem.links[k].reliability);
  }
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
    if (node.cost > 0) weights.line("NW {} {}", number, node.cost);
    if (node.reliability < 1) reliability.line("Q {} {}", number, node.reliability);
    if (node.delay > 0) delays.line("F {} {}", number, node.delay);
    if (node.deadline) delays.line("Deadline {} {}", number, *node.deadline);
    if (node.id != std::to_string(number)) names.line("Id {} {}", number, in_quotes(node.id));
    if (!node.label.empty()) names.line("Label {} {}", number, in_quotes(node.label));
  }
  return "33D32945 STP File, STP Format Version 1.0\n\n" + comment.text() + graph_section(problem) +
         terminal_section(problem) + weights.text() + coordinates.text() +
         wireless.text(problem.wireless) + reliability.text() + delays.text() + names.text() +
         map_section(problem) + "EOF\n";
}

}  // namespace treecast
