#include "cli/network_flags.hpp"

#include <cmath>

#include "cli/flag_kinds.hpp"

namespace treecast::cli {
namespace {

/// A name with a comma goes in double quotes. CLI11 joins a repeated flag's lists by line ends.
std::vector<std::string> split_list(const std::string& text) {
  std::vector<std::string> items(1);
  bool in_quotes = false;
  for (const char c : text) {
    if (c == '"' && (in_quotes || io::trim(items.back()).empty())) {
      in_quotes = !in_quotes;
    } else if ((c == ',' || c == '\n') && !in_quotes) {
      items.emplace_back();
    } else {
      items.back() += c;
    }
  }
  for (std::string& item : items) item = std::string(io::trim(item));
  return items;
}

/// A list with commas. `take` gets all items together, if the flag is given more than once.
CLI::Option* add_list(CLI::App& command, const std::string& flag, const char* name,
                      const std::string& help,
                      std::function<void(const std::vector<std::string>&)> take) {
  return command
      .add_option_function<std::string>(
          flag, [take = std::move(take)](const std::string& list) { take(split_list(list)); }, help)
      ->type_name(name)
      ->multi_option_policy(CLI::MultiOptionPolicy::Join);
}

void add_pairs(CLI::App& command, const std::string& flag, const char* name,
               std::map<std::string, std::string>& target, const std::string& help) {
  add_list(command, flag, name, help, [flag, name, &target](const std::vector<std::string>& items) {
    for (const std::string& item : items) {
      const size_t sign = item.find('=');
      if (sign == std::string::npos)
        throw InputError(fmt::format("{} takes {}, not {}", flag, name, io::cited(item)));
      target[std::string(io::trim(item.substr(0, sign)))] = io::trim(item.substr(sign + 1));
    }
  });
}

template <class Value>
void add_choice(CLI::App& command, const std::string& flag, std::optional<Value>& target,
                std::vector<std::pair<std::string, Value>> choices, const std::string& help) {
  std::string names;
  for (const auto& [name, value] : choices) names += (names.empty() ? "" : "|") + name;
  const auto take = [flag, names, &target, choices = std::move(choices)](const std::string& given) {
    const auto found = std::ranges::find(choices, given, &std::pair<std::string, Value>::first);
    if (found == choices.end())
      throw InputError(fmt::format("{} takes {}, not {}", flag, names, io::cited(given)));
    target = found->second;
  };
  command.add_option_function<std::string>(flag, take, help)->type_name(names);
}

void add_problem_flags(CLI::App& command, Arguments& arguments) {
  command.option_defaults()->group("Problem (these state or override the file's)");
  Overrides& overrides = arguments.read.overrides;
  add_text(command, "--source", "ID", overrides.source, "The source");
  add_list(command, "--sources", "ID,ID,...", "Several, any of which may feed a destination",
           [&overrides](const std::vector<std::string>& names) { overrides.sources = names; })
      ->excludes("--source");
  command
      .add_option_function<std::string>(
          "--destinations",
          [&overrides](const std::string& list) { overrides.destinations = split_list(list); },
          "The destinations (default: the file's, else all)")
      ->type_name("ID,ID,...|all");
  add_list(command, "--terminals", "ID,ID,...", "Connect these; the first is the source",
           [&overrides](const std::vector<std::string>& names) {
             overrides.source = names.front();
             overrides.destinations = names;
           })
      ->excludes("--source", "--sources", "--destinations")
      ->multi_option_policy(CLI::MultiOptionPolicy::Throw);
  add_choice<NodeNames>(command, "--names", overrides.names,
                        {{"id", NodeNames::id}, {"label", NodeNames::label}},
                        "Which of a node's names those flags use");
  command.add_flag("--leaf-destinations", overrides.leaf_destinations, "Destinations never send");
  command.add_flag("--wireless", overrides.wireless, "A node pays once, for its costliest link");
  add_number(command, "--kappa", "K", overrides.kappa, "Power = distance^K (default 2)");
  add_number(command, "--max-range", "R", overrides.max_range, "The longest wireless link");
  add_number(command, "--min-reliability", "A", overrides.min_reliability,
             "The least reliability of each path");
  add_number(command, "--max-delay", "D", overrides.max_delay, "The greatest delay of each path");
  add_number(command, "--max-hops", "H", overrides.max_hops, "The most links on each path");
  add_text(command, "--cost-field", "NAME", arguments.read.cost_field,
           "A link field, distance, none, or a formula: 'rate * length'");
  add_text(command, "--delay-field", "NAME", arguments.read.delay_field, "The same for the delay");
  add_text(command, "--reliability-field", "NAME", arguments.read.reliability_field,
           "The link field with the delivery ratio, or none");
  add_text(command, "--nodes,--links", "TABLE", arguments.read.second_table,
           "The other table, if FILE has only the links or the nodes");
}

void add_decibels(CLI::App& command, const std::string& flag, const std::string& unit,
                  std::optional<double>& target, const std::string& help) {
  const auto take = [flag, unit, &target](const std::string& given) {
    constexpr double kMostDecibels = 500;
    const bool has_unit = io::lower_case(given).ends_with(io::lower_case(unit));
    target = io::to_number(io::trim(given.substr(0, given.size() - (has_unit ? unit.size() : 0))));
    if (!target || std::abs(*target) > kMostDecibels)
      throw InputError(
          fmt::format("{} takes a number of {}, not {}", flag, unit, io::cited(given)));
  };
  command.add_option_function<std::string>(flag, take, help)->type_name(unit);
}

void add_radio_flags(CLI::App& command, ReadOptions& read) {
  command.option_defaults()->group("Radios (each makes the network wireless)");
  add_list(command, "--power-levels", "P,P,...",
           "A sender uses the lowest that is enough; such as 1,4,9 or -10,0,10dBm",
           [&read](const std::vector<std::string>& levels) { read.power_levels = levels; });
  add_decibels(command, "--sensitivity", "dBm", read.sensitivity,
               "The weakest signal that a receiver can use");
  add_decibels(command, "--tx-power", "dBm", read.tx_power,
               "The power at which the links' RSSI was measured");
  add_decibels(command, "--path-loss", "dB", read.path_loss,
               "A layout's loss at the reference distance; --kappa is its exponent");
  add_number(command, "--reference-distance", "D", read.reference_distance,
             "In metres, if the coordinates have a unit (default 1)");
}

void add_reading_flags(CLI::App& command, ReadOptions& read) {
  using Items = const std::vector<std::string>&;
  command.option_defaults()->group(
      "Reading (these settle what a warning or `treecast inspect` leaves in doubt)");
  add_text(command, "--input-format", "NAME", read.format, "Default: by the content");
  add_pairs(command, "--node-field", "MEANING=NAME,...", read.node_fields,
            "Such as id=code,x=east; NAME may be none");
  add_pairs(command, "--link-field", "MEANING=NAME,...", read.link_fields, "Such as from=A,to=B");
  add_list(command, "--ignore-field", "NAME,...", "Skip these fields",
           [&read](Items names) { read.ignored_fields = names; });
  add_list(command, "--columns", "NAME,...", "A table's header, such as from,to,cost",
           [&read](Items names) { read.columns = names; });
  add_pairs(command, "--field-unit", "NAME=UNIT,...", read.field_units,
            "Such as power=dBm; UNIT may be none");
  add_list(command, "--units", "UNIT,...", "Convert times and lengths to these, such as ms,km",
           [&read](Items units) { read.units = units; });
  add_choice<char>(command, "--decimal-mark", read.decimal_mark, {{"point", '.'}, {"comma", ','}},
                   "The other one marks thousands");
  add_choice<bool>(command, "--direction", read.directed, {{"one-way", true}, {"two-way", false}},
                   "Of all links");
  add_choice<LinkEnds>(command, "--link-ends", read.link_ends,
                       {{"id", LinkEnds::id},
                        {"label", LinkEnds::label},
                        {"from-0", LinkEnds::from_0},
                        {"from-1", LinkEnds::from_1}},
                       "How links name their nodes");
  add_choice<bool>(command, "--hash", read.hash_begins_comment,
                   {{"name", false}, {"comment", true}}, "What a row's leading # begins");
  add_choice<bool>(command, "--zero", read.zero_is_link, {{"no-link", false}, {"free-link", true}},
                   "What 0 is in a cost matrix");
  add_list(command, "--sheets", "NAME,...", "Of a workbook (default: those with a table)",
           [&read](Items names) { read.sheets = names; });
}

void add_map_flags(CLI::App& command, ReadOptions& read) {
  command.option_defaults()->group("Maps");
  add_number(command, "--snap", "METRES", read.snap, "Close gaps between lines up to this width");
  add_choice<bool>(command, "--crossings", read.joins_crossings, {{"apart", false}, {"join", true}},
                   "Of lines with no common point (default: apart)");
  add_number(command, "--service-cost", "RATE", read.service_cost,
             "Of a service line, for each km (default: the lines' mean)");
  add_number(command, "--service-delay", "RATE", read.service_delay, "The same for its delay");
}

}  // namespace

void add_network_flags(CLI::App& command, Arguments& arguments) {
  add_problem_flags(command, arguments);
  add_radio_flags(command, arguments.read);
  add_reading_flags(command, arguments.read);
  add_map_flags(command, arguments.read);
  command.option_defaults()->group("Options");
}

}  // namespace treecast::cli
