#include "io/network/limit_fields.hpp"

#include <algorithm>
#include <cmath>

#include "io/network/numerals.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

/// One field of times. A formula has no field.
struct Times {
  Fields* table = nullptr;
  int field = -1;
  Meaning meaning = Meaning::delay;
  Amounts amounts;
};

/// Seconds since 1970 are beyond this, and no delay is.
constexpr double kLeastTimestamp = 5e8;

int delay_field(const Fields& table) {
  std::vector<int> fields = table.candidates(Meaning::delay);
  std::erase_if(fields, [&](int field) {
    if (!table.is_doubtful(field, Meaning::delay))
      return !table.stated(Meaning::delay) && !table.has_value(field);
    return !table.has_number(field) ||
           to_number(table.records.rows.front()[field]).value_or(0) > kLeastTimestamp;
  });
  return table.best_of(fields, Meaning::delay);
}

void check_times(const Times& times, bool may_be_missing) {
  const Records& records = times.table->records;
  const std::string what = fmt::format("the {}", name_of(times.meaning));
  for (int k = 0; k < size_of(records.rows); ++k) {
    const std::optional<double> value = times.amounts.values[k];
    const Where where = records.at(records.rows[k]);
    if (!value && !may_be_missing)
      where.fail("this link has no {}", times.field < 0 ? "delay" : times.table->cite(times.field));
    if (value) checked_amount(where, value, what);
  }
}

std::optional<Times> deadlines_in(Fields& nodes) {
  const int field = nodes.best(Meaning::deadline);
  if (field < 0 || !nodes.has_value(field)) return std::nullopt;
  if (!nodes.has_number(field) && !nodes.stated(Meaning::deadline)) {
    nodes.reading.warn(nodes.records.at_header(),
                       nodes.cite(field) + " holds no numbers, so it bounds no delay",
                       nodes.flag_to_ignore(field) + " settles it");
    return std::nullopt;
  }
  Times times{&nodes, field, Meaning::deadline,
              read_amounts(nodes, field, "the deadline", Scale::any, true)};
  std::ranges::replace(times.amounts.values, std::optional<double>(INFINITY), std::nullopt);
  check_times(times, true);
  return times;
}

std::optional<Times> node_delays_in(Fields& nodes, bool matters) {
  const int field = delay_field(nodes);
  if (field < 0) return std::nullopt;
  Times times{&nodes, field, Meaning::delay,
              read_amounts(nodes, field, "the delay", Scale::any, matters)};
  check_times(times, true);
  if (matters && nodes.is_doubtful(field, Meaning::delay)) {
    nodes.reading.warn(nodes.records.at_header(),
                       nodes.cite(field) + " is taken for the nodes' forwarding delay",
                       nodes.state_or_ignore(Meaning::delay, field));
  }
  return times;
}

std::optional<Times> link_delays_in(Measures& measures, bool matters) {
  Times times{&measures.links};
  if (std::optional<Amounts> amounts = measures.of_formula(Meaning::delay)) {
    times.amounts = std::move(*amounts);
  } else {
    times.field = delay_field(measures.links);
    if (times.field < 0) return std::nullopt;
    times.amounts = measures.of_field(times.field, Meaning::delay, matters);
  }
  check_times(times, false);
  return times;
}

/// Converts all to the flag's unit, or else to that of the first.
void unify_times(std::vector<Times>& all, Reading& reading, bool matters) {
  Unit common = wanted_unit(reading.options, Dimension::time);
  const bool is_stated = !common.empty();
  for (Times& times : all) {
    const Unit own = times.amounts.unit;
    if (common.empty()) common = own;
    if (own.empty() || (own.symbol == common.symbol && !times.amounts.has_mixed_units)) continue;
    const Where header = times.table->records.at_header();
    const std::string name = times.field < 0 ? "the links' delay" : times.table->cite(times.field);
    if (!is_convertible(own, common)) {
      reading.guess(
          matters, header,
          fmt::format("the units of the times differ, and {} in {} is not converted to {}", name,
                      own.symbol, common.symbol),
          "--field-unit NAME=UNIT settles it");
      continue;
    }
    times.amounts.convert_to(common);
    // The fields are clear, but the flag's number could be in either unit.
    const bool has_bare_number = !is_stated && reading.options.overrides.max_delay;
    reading.guess(has_bare_number, header,
                  fmt::format("the units of the times differ, so {} is converted to {}{}", name,
                              common.symbol,
                              has_bare_number ? ", and --max-delay is taken in that unit too" : ""),
                  fmt::format("--units {} settles it", common.symbol));
  }
}

/// Under a delay bound, a second delay that goes unread is suspect, and without a first, any time.
void warn_of_unread_times(const Fields& table, const std::optional<Times>& read) {
  for (const int field : table.stated(Meaning::delay) ? std::vector<int>() : table.free_fields()) {
    const FieldName& name = table.name(field);
    const auto has = [&](std::string_view word) {
      return name.plain().find(word) != std::string::npos;
    };
    const bool is_time =
        to_unit(name.unit()).dimension == Dimension::time || has("rtt") || has("traveltime");
    const bool is_suspect =
        name.leaf().ends_with("delay") || has("latency") || (!read && (is_time || has("delay")));
    if (!is_suspect || (read && read->field == field) || name.fit(Meaning::deadline) ||
        !table.has_number(field))
      continue;
    table.reading.warn(table.records.at_header(), table.cite(field) + " is not taken for a delay",
                       table.state_or_ignore(Meaning::delay, field));
    return;
  }
}

/// A link may never deliver, but a node that never works is a mistake.
std::vector<double> reliabilities_in(Fields& table, int field, Table kind) {
  const Records& records = table.records;
  const Amounts amounts = read_amounts(table, field, "the reliability", Scale::small, true);
  std::vector<double> shares;
  for (int v = 0; v < size_of(records.rows); ++v) {
    const Records::Row& row = records.rows[v];
    const bool is_percent = to_unit(table.name(field).unit()).dimension == Dimension::share ||
                            row[field].ends_with('%');
    double share = amounts.values[v].value_or(1);
    // Moving the point rounds once, so that 99.9% is the double of 0.999.
    if (is_percent && amounts.values[v])
      share = to_number(fmt::format("{}e-2", share)).value_or(share / 100);
    if (share < 0 || share > 1 || (share == 0 && kind == Table::nodes)) {
      records.at(row).fail(
          "the reliability must be a probability in {}0, 1], not {}{}",
          kind == Table::nodes ? '(' : '[', share,
          share > 1 && share <= 100 ? "; --field-unit NAME=% reads percentages" : "");
    }
    shares.push_back(share);
  }
  return shares;
}

void read_link_reliabilities(Fields& links, Need need, Problem& problem) {
  const int field = links.best(Meaning::link_reliability);
  if (field < 0 || (!links.has_value(field) && need != Need::now)) return;
  const std::vector<double> shares = reliabilities_in(links, field, Table::links);
  for (int k = 0; k < size_of(shares); ++k) problem.links[k].reliability = shares[k] + 0.0;
  links.take(field, "reliability", links.name(field).unit());

  // A row with no signal is no link.
  const std::vector<int> signals = links.candidates(Meaning::rssi);
  const auto first_link = [&](auto is_suspect) {
    for (int k = 0; k < size_of(shares); ++k) {
      const Records::Row& row = links.records.rows[k];
      if (is_suspect(row, shares[k]) && (signals.empty() || !is_missing(row[signals.front()])))
        return std::optional(links.records.at(row));
    }
    return std::optional<Where>();
  };
  if (const auto blank =
          first_link([&](const Records::Row& row, double) { return is_missing(row[field]); })) {
    links.reading.guess(need != Need::never, *blank,
                        links.cite(field) + " is blank, so this link never fails",
                        "write its value, or 1, to settle it");
  }
  if (const auto dead = first_link([](const Records::Row&, double share) { return share == 0; })) {
    if (links.reading.options.overrides.min_reliability || need == Need::later) return;
    links.reading.warn(
        *dead,
        links.cite(field) + " is 0, but only a limit on reliability keeps a tree off this link",
        "--min-reliability or " + links.flag_to_ignore(field) + " settles it");
  }
}

}  // namespace

void read_times(Fields* nodes, Measures* links, Reading& reading, Problem& problem) {
  std::optional<Times> deadlines = nodes != nullptr ? deadlines_in(*nodes) : std::nullopt;
  const bool is_limited = reading.options.overrides.max_delay || deadlines;
  const Need need = reading.need_under(is_limited);
  const auto need_of = [&](const Fields& table) {
    return table.stated(Meaning::delay) ? Need::now : need;
  };
  std::optional<Times> of_links;
  std::optional<Times> of_nodes;
  if (links != nullptr)
    reading.attempt(need_of(links->links), "the links' delays",
                    [&] { of_links = link_delays_in(*links, need != Need::never); });
  if (nodes != nullptr)
    reading.attempt(need_of(*nodes), "the nodes' delays",
                    [&] { of_nodes = node_delays_in(*nodes, need != Need::never); });
  if (links != nullptr && (is_limited || (need == Need::later && of_links)))
    warn_of_unread_times(links->links, of_links);
  if (nodes != nullptr && (is_limited || (need == Need::later && of_nodes)))
    warn_of_unread_times(*nodes, of_nodes);

  std::vector<Times> all;
  for (std::optional<Times>* times : {&of_links, &deadlines, &of_nodes}) {
    if (*times) all.push_back(std::move(**times));
  }
  unify_times(all, reading, need != Need::never);
  for (const Times& times : all) {
    times.table->take(times.field, name_of(times.meaning), times.amounts.unit_text());
    for (int k = 0; k < size_of(times.amounts.values); ++k) {
      const std::optional<double> value = times.amounts.values[k];
      if (times.meaning == Meaning::deadline) {
        problem.nodes[k].deadline = value;
      } else {
        (times.table == nodes ? problem.nodes[k].delay : problem.links[k].delay) =
            value.value_or(0) + 0.0;
      }
    }
  }
}

void read_reliabilities(Fields* nodes, Fields* links, Reading& reading, Problem& problem) {
  const bool is_limited = reading.options.overrides.min_reliability.has_value();
  if (links != nullptr) {
    const Need need = reading.need_under(is_limited);
    reading.attempt(links->stated(Meaning::link_reliability) ? Need::now : need,
                    "the links' reliabilities",
                    [&] { read_link_reliabilities(*links, need, problem); });
  }
  if (nodes == nullptr) return;
  reading.attempt(reading.need_under(is_limited || nodes->stated(Meaning::reliability)),
                  "the reliabilities", [&] {
                    const int field = nodes->best(Meaning::reliability);
                    if (field < 0) return;
                    const std::vector<double> shares =
                        reliabilities_in(*nodes, field, Table::nodes);
                    for (int v = 0; v < size_of(shares); ++v)
                      problem.nodes[v].reliability = shares[v];
                    nodes->take(field, "reliability", nodes->name(field).unit());
                  });
}

}  // namespace treecast::io
