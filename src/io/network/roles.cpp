#include "io/network/roles.hpp"

#include <algorithm>

#include "io/network/numerals.hpp"
#include "io/network/role_field.hpp"
#include "io/network/yes_or_no.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

/// The nodes that a field such as "is_terminal" says yes for; none if there is no such field.
std::optional<std::vector<int>> marked_nodes(Fields& nodes, Meaning meaning) {
  const Records& records = nodes.records;
  const Overrides& flags = nodes.reading.options.overrides;
  for (const int field : nodes.candidates(meaning)) {
    const auto other = std::ranges::find_if(records.rows, [&](const Records::Row& row) {
      return !is_missing(row[field]) && !yes_or_no(row[field]);
    });
    std::vector<int> marked = indices(size_of(records.rows));
    std::erase_if(marked, [&](int node) { return yes_or_no(records.rows[node][field]) != true; });
    if (other != records.rows.end()) {
      const std::string fault =
          fmt::format("{} must be yes or no, not {}", nodes.cite(field), cited((*other)[field]));
      if (nodes.stated(meaning)) records.at(*other).fail("{}", fault);
      const bool is_overridden =
          meaning == Meaning::source ? flags.source.has_value() : flags.destinations.has_value();
      if (!marked.empty() && !is_overridden && !is_numeral((*other)[field]))
        nodes.reading.warn(records.at(*other), fault + ", so it is skipped",
                           "correct it, or settle it with " + nodes.flag_to_ignore(field));
      continue;
    }
    // A "gateway" of 1 in every row is the number of the nodes' gateway.
    const bool is_constant =
        marked.size() == records.rows.size() && marked.size() > 1 && !nodes.stated(meaning);
    if (!nodes.has_value(field) || (meaning == Meaning::source && is_constant)) continue;
    nodes.take(field, name_of(meaning));
    return marked;
  }
  return std::nullopt;
}

std::optional<int> first_head_device(const Fields& nodes) {
  constexpr std::string_view kHeadDevices =
      "hub master headend centraloffice depot olt ap accesspoint tx transmitter";
  for (const int field : nodes.free_fields()) {
    const FieldName& name = nodes.name(field);
    if (!name.fit(Meaning::role) && (!name.leaf().ends_with("type") || name.is_styling())) continue;
    for (int v = 0; v < size_of(nodes.records.rows); ++v) {
      const std::string_view kind = nodes.records.rows[v][field];
      if (suggests_source(kind) || is_among(letters_of(kind), kHeadDevices)) return v;
    }
  }
  return std::nullopt;
}

/// A demand of zero for some nodes says that only the others need serving.
void doubt_demands(const Fields& nodes) {
  const int field = nodes.find("demand");
  if (field < 0 || !nodes.is_free(field) || !nodes.has_number(field)) return;
  const auto has_none = [&](const Records::Row& row) {
    return to_number(row[field]).value_or(is_missing(row[field]) ? 0 : 1) == 0;
  };
  if (std::ranges::count_if(nodes.records.rows, has_none) < 2) return;
  nodes.reading.warn(
      nodes.records.at_header(),
      nodes.cite(field) + " is skipped, so the nodes without any are destinations too",
      fmt::format("--destinations or {} settles it", nodes.flag_to_ignore(field)));
}

/// The role "customer" makes a node required, which one with a prize may not be meant to be.
void doubt_customers(const Fields& nodes, const Terminals& terminals, const Problem& problem) {
  const auto is_customer = [](const auto& cell) {
    return is_among(letters_of(cell.second), "customer client subscriber demand");
  };
  for (const int node : terminals.destinations) {
    const Records::Row& row = nodes.records.rows[node];
    if (problem.nodes[node].prize == 0 || std::ranges::none_of(row.cells, is_customer)) continue;
    return nodes.reading.warn(nodes.records.at(row),
                              "this node has a prize, but its role makes it required",
                              "leave the role blank, or write 'destination', to settle it");
  }
}

}  // namespace

Terminals read_roles(Fields& nodes, const Problem& problem) {
  Terminals terminals{.likely_source = first_head_device(nodes)};
  read_role_field(nodes, terminals);
  if (!nodes.reading.options.overrides.destinations) doubt_customers(nodes, terminals, problem);
  if (terminals.sources.empty() || nodes.stated(Meaning::source)) {
    const std::vector<int> marked =
        marked_nodes(nodes, Meaning::source).value_or(std::vector<int>());
    if (!marked.empty()) terminals.sources = marked;
  }
  if (terminals.destinations.empty() || nodes.stated(Meaning::destination)) {
    if (std::optional<std::vector<int>> marked = marked_nodes(nodes, Meaning::destination)) {
      terminals.destinations = std::move(*marked);
      terminals.lists_destinations = true;
    }
  }
  if (!terminals.lists_destinations && terminals.destinations.empty() && terminals.relays.empty())
    terminals.relays = marked_nodes(nodes, Meaning::relay).value_or(std::vector<int>());
  if (terminals.destinations.empty() && terminals.relays.empty() && !has_prizes(problem) &&
      !nodes.reading.options.overrides.destinations)
    doubt_demands(nodes);
  return terminals;
}

}  // namespace treecast::io
