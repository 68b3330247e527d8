#include "io/network/terminals.hpp"

#include <algorithm>

#include "problem/node_names.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

std::string cite_node(const Problem& problem, int node) {
  const Node& own = problem.nodes[node];
  return cited(own.id) +
         (own.label.empty() || own.label == own.id ? "" : " (labelled " + cited(own.label) + ")");
}

struct Named {
  std::vector<int> sources;
  std::optional<std::vector<int>> destinations;
};

/// The nodes that the flags name. NetworkX numbers a GML's nodes anew and keeps their own numbers
/// as labels, so one name may be two nodes'.
Named named_by_flags(const Where& where, Reading& reading, const Problem& problem) {
  const Overrides& flags = reading.options.overrides;
  const bool is_all = flags.destinations == std::vector<std::string>{"all"};
  Named named{.destinations =
                  is_all ? std::optional(indices(size_of(problem.nodes))) : std::nullopt};
  std::vector<std::string> names =
      flags.destinations && !is_all ? *flags.destinations : std::vector<std::string>();
  const std::vector<std::string> sources = flags.sources  ? *flags.sources
                                           : flags.source ? std::vector{*flags.source}
                                                          : std::vector<std::string>();
  names.insert(names.begin(), sources.begin(), sources.end());
  if (flags.destinations && !is_all) named.destinations.emplace();
  if (names.empty()) return named;

  const NodeFinder finder(problem);
  const auto all_are = [&](NodeNames kind) {
    return std::ranges::all_of(
        names, [&](const std::string& name) { return finder.find(name, kind) >= 0; });
  };
  const std::optional<NodeNames> kind = flags.names ? flags.names
                                        : !all_are(NodeNames::id) && all_are(NodeNames::label)
                                            ? std::optional(NodeNames::label)
                                            : std::nullopt;
  bool is_settled = flags.names.has_value();
  for (const std::string& name : names) {
    const bool is_source = named.sources.size() < sources.size();
    int node = 0;
    try {
      node = finder.get(name, kind, is_source ? "source" : "destination");
    } catch (const InputError& error) {
      throw InputError(where.file + ": " + error.what());
    }
    if (is_source) named.sources.push_back(node);
    if (!is_source && named.destinations) named.destinations->push_back(node);
    const int other = finder.find(name, kind ? NodeNames::id : NodeNames::label);
    if (other < 0 || other == node || std::exchange(is_settled, true)) continue;
    reading.warn(
        where,
        fmt::format("{} is one node's id and another's label, and is read as the {}: node {}",
                    cited(name), kind ? "label" : "id", cite_node(problem, node)),
        "--names id or --names label settles it");
  }
  return named;
}

bool reaches_a_destination(const Problem& problem, int start) {
  if (problem.links.empty()) return true;
  std::vector<std::vector<int>> next(problem.nodes.size());
  for (const Link& link : problem.links) {
    next[link.from].push_back(link.to);
    if (!link.directed) next[link.to].push_back(link.from);
  }
  MarkSet reached(size_of(problem.nodes));
  reached.insert(start);
  for (std::vector<int> stack{start}; !stack.empty();) {
    const int node = stack.back();
    stack.pop_back();
    std::ranges::copy_if(next[node], std::back_inserter(stack),
                         [&](int other) { return reached.insert(other); });
  }
  return std::ranges::any_of(problem.destinations,
                             [&](int node) { return node != start && reached.contains(node); });
}

/// A plain Steiner tree is the same from each of its terminals.
bool does_source_matter(const Problem& problem, const Overrides& flags) {
  return problem.wireless || flags.wireless || flags.max_delay || flags.max_hops ||
         flags.min_reliability || problem.max_delay || problem.max_hops ||
         problem.min_reliability || problem.leaf_destinations || flags.leaf_destinations ||
         std::ranges::any_of(problem.links, &Link::directed) ||
         std::ranges::any_of(problem.nodes,
                             [](const Node& node) { return node.deadline || node.cost > 0; });
}

/// A node whose name or kind suggests that it is the source, or -1.
int likely_source(const Terminals& stated, const Problem& problem) {
  const auto is_likely = [](const Node& node) {
    return suggests_source(node.id) || suggests_source(node.label);
  };
  const auto by_name =
      static_cast<int>(std::ranges::find_if(problem.nodes, is_likely) - problem.nodes.begin());
  return stated.likely_source.value_or(by_name < size_of(problem.nodes) ? by_name : -1);
}

/// A wired network with prizes needs none; the tree then starts at a required node, or anywhere.
void do_without_source(const Terminals& stated, const Where& where, Reading& reading,
                       Problem& problem) {
  const Overrides& flags = reading.options.overrides;
  const int likely = likely_source(stated, problem);
  problem.unrooted = problem.destinations.empty();
  if (!problem.unrooted) problem.source = problem.destinations.front();
  const bool has_limit = flags.max_delay || flags.max_hops || flags.min_reliability;
  const bool is_other_likely = likely >= 0 && (problem.unrooted || likely != problem.source);
  reading.guess(
      is_other_likely || (problem.unrooted ? has_limit : does_source_matter(problem, flags)), where,
      fmt::format(
          "no source is named, so {}{}",
          problem.unrooted ? "the tree may start at any node"
                           : "it is the first destination, " + cite_node(problem, problem.source),
          is_other_likely ? ", though " + cite_node(problem, likely) + " looks like one" : ""),
      "--source settles it");
}

/// The first node, as documented; but it may have nothing to do with the destinations.
int default_source(const Terminals& stated, const Where& where, Reading& reading,
                   const Problem& problem) {
  const int likely = likely_source(stated, problem);
  const bool is_destination =
      problem.destinations.empty() || std::ranges::count(problem.destinations, 0) > 0;
  const bool is_cut_off =
      std::ranges::any_of(problem.destinations, [](int node) { return node != 0; }) &&
      !reaches_a_destination(problem, 0);
  constexpr const char* kRemedy = "--source or --terminals settles it";
  if (is_cut_off && !is_destination) {
    reading.warn(where,
                 fmt::format("no source is named, and the first node reaches no destination, so it "
                             "is the first destination, {}",
                             cite_node(problem, problem.destinations.front())),
                 kRemedy);
    return problem.destinations.front();
  }
  const std::string guess = "no source is named, so it is the first node, " + cite_node(problem, 0);
  if (is_cut_off) {
    reading.warn(where, guess + ", which reaches no destination", kRemedy);
  } else if (likely > 0 &&
             (!is_destination || does_source_matter(problem, reading.options.overrides))) {
    const bool is_by_kind = stated.likely_source.has_value();
    reading.warn(
        where,
        fmt::format("{}, though {} {}", guess, cite_node(problem, likely),
                    is_by_kind ? "is a sink, gateway or base station" : "is named like one"),
        kRemedy);
  } else if (!is_destination && likely != 0) {
    reading.warn(where, guess + ", which the tree must then include besides the destinations",
                 kRemedy);
  } else {
    reading.note(where, guess);
  }
  return 0;
}

std::vector<int> all_but(const std::vector<int>& left_out, int count) {
  std::vector<char> marks(count, 0);
  for (const int node : left_out) marks[node] = 1;
  std::vector<int> nodes = indices(count);
  erase_marked(nodes, marks);
  return nodes;
}

}  // namespace

bool suggests_source(std::string_view text) {
  const std::string word = letters_of(text);
  return word.ends_with("gateway") ||
         is_among(word, "source src root gw sink basestation bs coordinator borderrouter");
}

bool has_prizes(const Problem& problem) {
  return std::ranges::any_of(problem.nodes, [](const Node& node) { return node.prize > 0; });
}

void settle_terminals(const Terminals& stated, const Where& where, Reading& reading,
                      Problem& problem) {
  const int count = size_of(problem.nodes);
  const Named named = named_by_flags(where, reading, problem);
  const bool are_listed = stated.is_complete || has_prizes(problem) || stated.lists_destinations ||
                          !stated.destinations.empty();
  problem.destinations = named.destinations ? *named.destinations
                         : are_listed       ? stated.destinations
                                            : all_but(stated.relays, count);
  const std::vector<int>& sources = named.sources.empty() ? stated.sources : named.sources;
  if (!sources.empty()) {
    problem.source = sources.front();
    problem.other_sources.assign(sources.begin() + 1, sources.end());
  } else if (has_prizes(problem) && !problem.wireless && !reading.options.overrides.wireless) {
    do_without_source(stated, where, reading, problem);
  } else {
    problem.source = default_source(stated, where, reading, problem);
  }

  MarkSet is_source(count);
  for (const int node : sources_of(problem)) is_source.insert(node);
  const auto has_none = [&] {
    return std::ranges::all_of(problem.destinations,
                               [&](int node) { return is_source.contains(node); });
  };
  if (has_prizes(problem) && optional_destinations(problem).empty())
    reading.note(where, "each node with a prize is a source or a destination, so none is optional");
  if (!has_none() || !optional_destinations(problem).empty()) return;
  if (named.destinations || stated.is_complete || has_prizes(problem) ||
      count == size_of(sources_of(problem))) {
    reading.warn(where, "there are no destinations besides the source, so the tree is empty",
                 "name some with --destinations");
    return;
  }
  problem.destinations = all_but(stated.relays, count);
  const bool spares_relays = !stated.relays.empty() && !has_none();
  if (!spares_relays) problem.destinations = indices(count);
  reading.warn(where,
               fmt::format("the nodes' roles or types name no destination or sink besides the "
                           "source, so all nodes{} are destinations",
                           spares_relays ? " but the relays" : ""),
               "--destinations settles it");
}

}  // namespace treecast::io
