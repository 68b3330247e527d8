#include "treecast/problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>
#include <unordered_set>

#include "problem/node_names.hpp"
#include "problem/size_limits.hpp"
#include "treecast/error.hpp"
#include "util/containers.hpp"

namespace treecast {
namespace {

template <class... Arguments>
void require(bool holds, fmt::format_string<Arguments...> message, Arguments&&... arguments) {
  if (!holds) throw InputError(fmt::format(message, std::forward<Arguments>(arguments)...));
}

bool is_amount(double value) { return value >= 0 && value <= kLargestNumber; }
bool is_finite(const Position& at) {
  return is_amount(std::abs(at.x) + std::abs(at.y) + std::abs(at.z));
}
bool is_probability(double value) { return value > 0 && value <= 1; }

void validate_nodes(const Problem& problem) {
  require(!problem.nodes.empty(), "the network has no nodes");
  require(size_of(problem.nodes) <= kMostNodes, "more than {} nodes", kMostNodes);
  const bool needs_positions =
      (problem.is_layout() && problem.nodes.size() > 1) || problem.max_range;
  std::unordered_set<std::string_view> ids;
  for (const Node& node : problem.nodes) {
    require(!node.id.empty(), "a node has an empty id");
    require(ids.insert(node.id).second, "two nodes have the id '{}'", node.id);
    require(is_probability(node.reliability), "node {}: the reliability {} is outside (0, 1]",
            node.id, node.reliability);
    require(is_amount(node.delay), "node {}: the delay {} is not a number from 0 to {}", node.id,
            node.delay, kLargestNumber);
    require(is_amount(node.deadline.value_or(0)),
            "node {}: the deadline is not a number from 0 to {}", node.id, kLargestNumber);
    require(is_amount(node.cost), "node {}: the cost {} is not a number from 0 to {}", node.id,
            node.cost, kLargestNumber);
    require(is_amount(node.prize), "node {}: the prize {} is not a number from 0 to {}", node.id,
            node.prize, kLargestNumber);
    require(node.position || !needs_positions, "node {} has no coordinates, which {} needs",
            node.id, problem.max_range ? "a maximum range" : "a wireless network without links");
    if (!node.position) continue;
    const auto [x, y, z] = *node.position;
    require(is_finite(*node.position), "node {}: a coordinate is not a number of size up to {}",
            node.id, kLargestNumber);
    require(!problem.geographic || (std::abs(x) <= 360 && std::abs(y) <= 90),
            "node {}: latitude {} and longitude {} are not a place on Earth", node.id, y, x);
  }
}

void validate_links(const Problem& problem) {
  require(size_of(problem.links) <= kMostLinks, "more than {} links", kMostLinks);
  for (int k = 0; k < size_of(problem.links); ++k) {
    const Link& link = problem.links[k];
    require(
        std::min(link.from, link.to) >= 0 && std::max(link.from, link.to) < size_of(problem.nodes),
        "link {} has an end that is not a node", k + 1);
    require(is_amount(link.cost), "link {}: the cost {} is not a number from 0 to {}", k + 1,
            link.cost, kLargestNumber);
    require(is_amount(link.delay), "link {}: the delay {} is not a number from 0 to {}", k + 1,
            link.delay, kLargestNumber);
    require(link.reliability == 0 || is_probability(link.reliability),
            "link {}: the reliability {} is outside [0, 1]", k + 1, link.reliability);
  }
  for (int k = 0; k < size_of(problem.courses); ++k) {
    const std::vector<Position>& points = problem.courses[k].points;
    require(points.size() != 1 && std::ranges::all_of(points, is_finite),
            "link {}: a course needs two or more points, with coordinates of size up to {}", k + 1,
            kLargestNumber);
  }
}

void validate_terminals(const Problem& problem) {
  const auto is_node = [&](int v) { return v >= 0 && v < size_of(problem.nodes); };
  require(is_node(problem.source), "the source is not a node");
  require(std::ranges::all_of(problem.other_sources, is_node), "a source is not a node");
  require(std::ranges::all_of(problem.destinations, is_node), "a destination is not a node");
  if (!problem.unrooted) return;
  require(!problem.wireless, "a wireless network needs a source");
  require(problem.destinations.empty() && problem.other_sources.empty(),
          "an unrooted problem has no source, and only optional destinations");
  require(!optional_destinations(problem).empty(), "an unrooted problem needs a prize");
}

void validate_radios(const Problem& problem) {
  require(problem.power_levels.empty() || problem.wireless, "power levels need a wireless network");
  require(std::ranges::all_of(problem.power_levels, is_amount),
          "a power level is not a number from 0 to {}", kLargestNumber);
  require(problem.reference_power > 0 && is_amount(problem.reference_power),
          "the reference power must be above 0, and at most {}", kLargestNumber);
  require(problem.reference_power == 1 || problem.is_layout(),
          "a reference power needs a wireless network without links");
  constexpr std::array<std::string_view, 7> kUnits{"", "uW", "mW", "W", "kW", "dBm", "dBW"};
  require(std::ranges::count(kUnits, problem.power_unit) > 0, "'{}' is no unit of power",
          problem.power_unit);
  require(problem.power_unit.empty() || problem.wireless,
          "a unit of power needs a wireless network");
}

void apply_terminals(const Overrides& overrides, Problem& problem) {
  const NodeFinder finder(problem);
  const auto find = [&](const std::string& name, std::string_view role) {
    return finder.get(name, overrides.names, role);
  };
  if (overrides.source || overrides.sources) {
    const std::vector<std::string> names =
        overrides.sources ? *overrides.sources : std::vector{*overrides.source};
    require(!names.empty(), "the list of sources is empty");
    problem.source = find(names.front(), "source");
    problem.other_sources.clear();
    for (int k = 1; k < size_of(names); ++k)
      problem.other_sources.push_back(find(names[k], "source"));
    problem.unrooted = false;
  }
  if (overrides.destinations == std::vector<std::string>{"all"}) {
    problem.destinations = indices(size_of(problem.nodes));
  } else if (overrides.destinations) {
    problem.destinations.clear();
    for (const std::string& name : *overrides.destinations) {
      problem.destinations.push_back(find(name, "destination"));
    }
  }
  if (problem.unrooted && !problem.destinations.empty()) {
    problem.source = problem.destinations.front();
    problem.unrooted = false;
  }
}

}  // namespace

bool has_delays(const Problem& problem) {
  return problem.delay_per_distance > 0 ||
         std::ranges::any_of(problem.nodes, [](const Node& node) { return node.delay > 0; }) ||
         std::ranges::any_of(problem.links, [](const Link& link) { return link.delay > 0; });
}

bool can_fail(const Problem& problem) {
  const auto is_unreliable = [](const auto& part) { return part.reliability < 1; };
  return std::ranges::any_of(problem.nodes, is_unreliable) ||
         std::ranges::any_of(problem.links, is_unreliable);
}

std::vector<int> sources_of(const Problem& problem) {
  if (problem.unrooted) return {};
  std::vector<int> sources{problem.source};
  std::unordered_set<int> seen{problem.source};
  std::ranges::copy_if(problem.other_sources, std::back_inserter(sources),
                       [&](int node) { return seen.insert(node).second; });
  return sources;
}

std::vector<int> optional_destinations(const Problem& problem) {
  std::vector<char> is_optional;
  is_optional.reserve(problem.nodes.size());
  for (const Node& node : problem.nodes) is_optional.push_back(static_cast<char>(node.prize > 0));
  for (const int node : problem.destinations) is_optional[node] = 0;
  for (const int node : sources_of(problem)) is_optional[node] = 0;
  return marked(is_optional);
}

LimitKind limit_kind(const Problem& problem) {
  const bool has_deadlines = std::ranges::any_of(
      problem.nodes, [](const Node& node) { return node.deadline.has_value(); });
  std::vector<std::string_view> names;
  LimitKind kind = LimitKind::none;
  const auto note = [&](bool present, LimitKind which, std::string_view name) {
    if (!present) return;
    kind = which;
    names.push_back(name);
  };
  note(problem.min_reliability.has_value(), LimitKind::reliability, "reliability");
  note(problem.max_delay || has_deadlines, LimitKind::delay, "delay");
  note(problem.max_hops.has_value(), LimitKind::hops, "hops");
  require(names.size() <= 1, "two limits at once are not supported, and this problem limits {}",
          fmt::join(names, " and "));
  return kind;
}

void validate(const Problem& problem) {
  validate_nodes(problem);
  validate_links(problem);
  validate_terminals(problem);
  validate_radios(problem);
  require(problem.kappa > 0 && problem.kappa <= kLargestKappa, "kappa {} is outside (0, {}]",
          problem.kappa, kLargestKappa);
  require(!problem.max_range || problem.wireless, "a maximum range needs a wireless network");
  require(is_amount(problem.max_range.value_or(0)), "the maximum range must be at least 0");
  require(is_amount(problem.delay_per_distance), "the delay per distance must be at least 0");
  require(problem.delay_per_distance == 0 || problem.is_layout(),
          "a delay per distance needs a wireless network without links");
  require(is_probability(problem.min_reliability.value_or(1)),
          "the minimum reliability {} is outside (0, 1]", problem.min_reliability.value_or(1));
  require(is_amount(problem.max_delay.value_or(0)), "the maximum delay must be from 0 to {}",
          kLargestNumber);
  require(problem.max_hops.value_or(0) >= 0, "the hop limit must be at least 0");
  limit_kind(problem);
}

void apply(const Overrides& overrides, Problem& problem) {
  if (overrides.source || overrides.sources || overrides.destinations)
    apply_terminals(overrides, problem);
  std::unordered_set<int> seen{problem.source};
  const auto is_repeat = [&](int node) { return !seen.insert(node).second; };
  std::erase_if(problem.other_sources, is_repeat);
  std::erase_if(problem.destinations, is_repeat);
  problem.leaf_destinations = problem.leaf_destinations || overrides.leaf_destinations;
  problem.wireless = problem.wireless || overrides.wireless;
  require(!overrides.kappa || problem.is_layout(),
          "kappa applies only to a wireless network given by coordinates, without links");
  problem.kappa = overrides.kappa.value_or(problem.kappa);
  // A bound on delays that nobody gave would hold vacuously, and hide the mistake.
  require(!overrides.max_delay || problem.max_delay || has_delays(problem),
          "a maximum delay needs delays, and this network has none: name them with --delay-field, "
          "or count links with --max-hops");
  if (overrides.max_range) problem.max_range = overrides.max_range;
  if (overrides.min_reliability) problem.min_reliability = overrides.min_reliability;
  if (overrides.max_delay) problem.max_delay = overrides.max_delay;
  if (overrides.max_hops) problem.max_hops = overrides.max_hops;
  validate(problem);
}

}  // namespace treecast
