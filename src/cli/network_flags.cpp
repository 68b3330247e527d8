#include "cli/network_flags.hpp"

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
      ->excludes("--source", "--destinations")
      ->multi_option_policy(CLI::MultiOptionPolicy::Throw);
  add_choice<NodeNames>(command, "--names", overrides.names,
                        {{"id", NodeNames::id}, {"label", NodeNames::label}},
                        "Which of a node's names those flags use");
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
  add_text(command, "--nodes,--links", "TABLE", arguments.read.second_table,
           "The other table, if FILE has only the links or the nodes");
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
}

}  // namespace

void add_network_flags(CLI::App& command, Arguments& arguments) {
  add_problem_flags(command, arguments);
  add_reading_flags(command, arguments.read);
  command.option_defaults()->group("Options");
}

}  // namespace treecast::cli
