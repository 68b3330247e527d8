#include "io/network/interpret.hpp"

#include <algorithm>

#include "io/network/directions.hpp"
#include "io/network/graph_attributes.hpp"
#include "io/network/limit_fields.hpp"
#include "io/network/link_courses.hpp"
#include "io/network/map_links.hpp"
#include "io/network/node_amounts.hpp"
#include "io/network/node_ids.hpp"
#include "io/network/numerals.hpp"
#include "io/network/positions.hpp"
#include "io/network/roles.hpp"
#include "io/network/survey.hpp"
#include "io/network/yes_or_no.hpp"
#include "problem/geometry.hpp"

namespace treecast::io {
namespace {

/// Warns of the first field with this meaning that has a cell that `counts`.
template <class Counts>
void warn_if_stated(const Fields& table, Meaning meaning, std::string_view consequence,
                    Counts counts) {
  const Records& records = table.records;
  for (const int field : table.candidates(meaning)) {
    const auto row = std::ranges::find_if(
        records.rows, [&](const Records::Row& one) { return counts(one[field]); });
    if (row == records.rows.end()) continue;
    table.reading.warn(records.at(*row),
                       fmt::format("{} is {} here and is skipped, since {}", table.cite(field),
                                   cited((*row)[field]), consequence),
                       table.flag_to_ignore(field) + " settles it");
    return;
  }
}

/// Fields that would change the problem, if treecast could state them.
void warn_of_unsupported(const Fields& table, Table kind, bool is_wireless) {
  const auto is_off = [](std::string_view cell) {
    return is_among(letters_of(cell),
                    "down off outofservice offline inactive disabled failed dead closed "
                    "decommissioned removed") ||
           yes_or_no(cell) == false;
  };
  warn_if_stated(table, Meaning::in_service, "every row counts as in service", is_off);
  warn_if_stated(table, Meaning::out_of_service, "every row counts as in service",
                 [](std::string_view cell) { return yes_or_no(cell) == true; });
  if (kind == Table::links) return;
  if (is_wireless)
    warn_if_stated(table, Meaning::range, "only --max-range limits a radio, for all nodes alike",
                   is_nonzero);
}

InputError no_such_field(const std::string& file, const std::string& field, const char* choices) {
  return InputError(fmt::format("{}: there is no field {}; {}", file, cited(field), choices));
}

void choose_layout_fields(const std::string& file, const ReadOptions& options, Problem& problem) {
  for (const auto& [meaning, field] : stated_fields(options, Table::links)) {
    if (meaning != Meaning::delay)
      throw no_such_field(file, field, "a layout's powers come from its coordinates");
    if (!is_among(lower_case(field), "delay distance"))
      throw no_such_field(file, field, "a layout has 'delay' and 'distance'");
    if (same_word(field, "distance")) problem.delay_per_distance = 1;
  }
}

void choose_link_fields(const std::string& file, const ReadOptions& options, Problem& problem) {
  std::map<Meaning, std::string> stated = stated_fields(options, Table::links);
  if (const auto given = stated.extract(Meaning::link_reliability)) {
    if (!is_among(lower_case(given.mapped()), "reliability none"))
      throw no_such_field(file, given.mapped(), "the links have a 'reliability'");
    for (Link& link : problem.links)
      link.reliability = same_word(given.mapped(), "none") ? 1 : link.reliability;
  }
  if (options.sensitivity || options.tx_power)
    throw InputError(
        file + ": --sensitivity and --tx-power need links with an RSSI, which this format has not");
  const bool has_coordinates = std::ranges::all_of(
      problem.nodes, [](const Node& node) { return node.position.has_value(); });
  for (auto& [meaning, field] : stated) {
    const bool is_there =
        is_among(lower_case(field),
                 has_coordinates ? "cost delay none distance coordinates" : "cost delay none");
    if ((meaning != Meaning::cost && meaning != Meaning::delay) || !is_there)
      throw no_such_field(
          file, field,
          "the links have 'cost' and 'delay', and a 'distance' if all nodes have coordinates");
    field = lower_case(field);
  }
  if (stated.empty()) return;
  stated.try_emplace(Meaning::cost, "cost");
  stated.try_emplace(Meaning::delay, "delay");
  for (Link& link : problem.links) {
    const auto value = [&](const std::string& field, double for_none) {
      return field == "cost"    ? link.cost
             : field == "delay" ? link.delay
             : field == "none"  ? for_none
                                : distance(problem, link.from, link.to);
    };
    std::tie(link.cost, link.delay) =
        std::pair(value(stated[Meaning::cost], 1), value(stated[Meaning::delay], 0));
  }
}

/// Returns their unit.
Unit read_link_costs(const Listed& listed, Measures& measures, Fields* nodes, Problem& problem) {
  Fields& links = measures.links;
  if (listed.lines && (links.reading.options.sensitivity || links.reading.options.tx_power))
    links.records.at_header().fail("a map's lines cannot be a survey; list the links in a table");
  std::optional<Costs> survey = listed.lines ? std::nullopt : read_survey(links, nodes, problem);
  std::optional<bool> is_directed = stated_direction(listed);
  if (survey) is_directed = is_survey_one_way(links, is_directed, problem);
  Costs costs = survey ? std::move(*survey) : read_costs(measures, listed.likely_costs);
  if (links.reading.options.overrides.wireless) problem.power_unit = costs.power_unit;
  Unit unit = costs.unit;
  links.reading.link_rows = read_directions(links, std::move(costs), is_directed, problem);
  return unit;
}

/// "EPSG:32632" and "urn:ogc:def:crs:EPSG::32632" are one.
std::string epsg_code(const Frame& frame) { return frame.crs.substr(frame.crs.rfind(':') + 1); }

/// Returns the unit of the distances.
Unit read_places(const Listed& listed, Fields* nodes, const Fields* links, Problem& problem) {
  std::optional<Frame> frame;
  Unit unit;
  if (listed.points) {
    frame = listed.points->frame;
    for (size_t v = 0; v < problem.nodes.size(); ++v)
      problem.nodes[v].position = listed.points->positions[v];
  } else if (nodes != nullptr) {
    const Overrides& flags = nodes->reading.options.overrides;
    const bool needs_distances =
        links != nullptr ? listed.lines || Measures::need_coordinates(*links) || flags.max_range
                         : problem.wireless || flags.wireless;
    const Degrees degrees = listed.x_is_longitude || (listed.lines && listed.lines->frame.is_globe)
                                ? Degrees::sure
                            : states_degrees(listed) ? Degrees::hinted
                                                     : Degrees::unsaid;
    unit = read_positions(*nodes, needs_distances, degrees, problem);
    if (listed.lines) frame = {problem.geographic, listed.lines->frame.crs};
  }
  if (listed.lines && frame &&
      (frame->is_globe != listed.lines->frame.is_globe ||
       (!frame->is_globe && epsg_code(*frame) != epsg_code(listed.lines->frame)))) {
    nodes->records.at_header().fail(
        "these nodes and the map's lines are in different systems of coordinates");
  }
  if (listed.lines) frame = listed.lines->frame;
  if (!frame) return unit;
  problem.geographic = frame->is_globe;
  problem.crs = frame->crs;
  return to_unit(frame->is_globe ? "km" : "");
}

}  // namespace

Problem interpret(const Listed& listed, Reading& reading) {
  const ReadOptions& options = reading.options;
  const Records& first = listed.nodes ? *listed.nodes : listed.links.value();
  Problem problem{.name = listed.name, .wireless = !listed.links};
  const bool is_wireless = problem.wireless || options.overrides.wireless;
  std::optional<Fields> nodes;
  std::optional<Fields> links;
  if (listed.nodes) nodes.emplace(*listed.nodes, Table::nodes, reading);
  if (listed.links && !listed.links->rows.empty())
    links.emplace(*listed.links, Table::links, reading);
  if (!nodes && !options.node_fields.empty())
    first.at_header().fail(
        "--node-field needs a table of the nodes, and this lists only links; --nodes adds one");
  for (const auto& [name, value] : listed.attributes) reading.ignores(name);
  reading.check_named_fields(first.file);
  if (first.rows.empty()) first.at_header().fail("no nodes are listed");

  const std::optional<Ends> ends =
      links && !listed.lines ? std::optional(choose_ends(*links)) : std::nullopt;
  if (nodes) read_ids(*nodes, ends ? &*ends : nullptr, problem);
  if (!nodes && ends) join_new_nodes(*ends, problem);
  const Unit length_unit =
      read_places(listed, nodes ? &*nodes : nullptr, links ? &*links : nullptr, problem);
  std::optional<NodeAmounts> node_amounts;
  if (nodes) node_amounts.emplace(*nodes, problem);
  Terminals terminals = nodes ? read_roles(*nodes, problem) : Terminals();
  std::optional<MapLinks> map;
  if (listed.lines) map.emplace(*listed.lines, *links, nodes ? &nodes->records : nullptr, problem);
  std::optional<Measures> measures;
  if (links) measures.emplace(*links, problem, length_unit, map ? &map->lengths() : nullptr);
  read_reliabilities(nodes ? &*nodes : nullptr, links ? &*links : nullptr, reading, problem);
  read_times(nodes ? &*nodes : nullptr, measures ? &*measures : nullptr, reading, problem);
  const Unit cost_unit =
      measures ? read_link_costs(listed, *measures, nodes ? &*nodes : nullptr, problem)
               : to_unit(options.path_loss ? "mW" : "");
  if (node_amounts) node_amounts->match_unit(cost_unit);
  if (map) map->lay_out(std::exchange(reading.link_rows, {}), terminals, problem);
  if (ends) read_courses(*links, reading.link_rows, problem);
  if (!links && is_wireless) choose_layout_fields(first.file, options, problem);

  if (nodes) warn_of_unsupported(*nodes, Table::nodes, is_wireless);
  if (links) warn_of_unsupported(*links, Table::links, is_wireless);
  if (nodes) nodes->finish();
  if (links) links->finish();
  warn_of_unread_attributes(listed, first.at_header(), reading, problem);
  settle_terminals(terminals, first.at_header(), reading, problem);
  return problem;
}

Problem interpret(Stated stated, const Source& source) {
  const ReadOptions& options = source.reading.options;
  Problem& problem = stated.problem;
  if (options.second_table || !options.node_fields.empty())
    throw InputError(source.name + ": this format takes no second table, and no --node-field");
  source.reading.check_named_fields(source.name);
  if (problem.links.empty() && (problem.wireless || options.overrides.wireless)) {
    choose_layout_fields(source.name, options, problem);
  } else {
    choose_link_fields(source.name, options, problem);
  }
  for (Link& link : problem.links) link.directed = options.directed.value_or(link.directed);
  settle_terminals(stated.terminals, source.at(1), source.reading, problem);
  return std::move(problem);
}

}  // namespace treecast::io
