// Finds a file's format from its content, and hands it to that reader.

#include <algorithm>
#include "io/network/readers.hpp"
#include "io/network/records.hpp"
#include "io/text/bytes.hpp"
#include "io/text/lines.hpp"

namespace treecast {

void io::choose_builtin_fields(const Source& source, Problem& problem) {
  const ReadOptions& options = source.options;
  const bool is_layout = problem.links.empty() && (problem.wireless || options.overrides.wireless);
  const auto refuse = [&](const std::string& field, const char* choices) {
    return InputError(
        fmt::format("{}: there is no field {}; {}", source.name, cited(field), choices));
  };
  if (is_layout) {
    if (options.cost_field)
      throw refuse(*options.cost_field, "a layout's powers come from its coordinates");
    if (!options.delay_field || same_word(*options.delay_field, "delay")) return;
    if (!same_word(*options.delay_field, "distance"))
      throw refuse(*options.delay_field, "a layout has 'delay' and 'distance'");
    problem.delay_per_distance = 1;
    return;
  }
  const auto member = [&](const std::string& field) {
    if (!same_word(field, "cost") && !same_word(field, "delay"))
      throw refuse(field, "the links have 'cost' and 'delay'");
    return same_word(field, "cost") ? &Link::cost : &Link::delay;
  };
  const auto cost = member(options.cost_field.value_or("cost"));
  const auto delay = member(options.delay_field.value_or("delay"));
  for (Link& link : problem.links)
    std::tie(link.cost, link.delay) = std::pair(link.*cost, link.*delay);
}

namespace {

enum class Format { stp, tsplib, gml, node_link, table };

/// Judges by the first lines that only one format has.
Format format_of(const io::Source& source) {
  const std::string_view text = io::trim(source.text);
  if (text.starts_with('{')) return Format::node_link;
  if (text.starts_with("<?xml") || text.starts_with("<graphml"))
    throw InputError(source.name, 1, "XML is not supported; NetworkX can write the graph as GML");
  constexpr int kLinesLookedAt = 100;
  std::vector<std::string_view> words;
  io::Lines lines(text, source.name);
  for (int seen = 0; seen < kLinesLookedAt && lines.next();) {
    const std::string line = io::lower_case(io::trim(lines.text()).substr(0, 200));
    io::split_words(line, words);
    if (words.empty() || line.starts_with('#')) continue;
    ++seen;
    const bool is_section =
        words[0] == "section" && words.size() > 1 &&
        (words[1] == "graph" || words[1].starts_with("comment") || words[1] == "terminals");
    if (words[0] == "33d32945" || is_section) return Format::stp;
    if (line.starts_with("node_coord_section") || line.starts_with("edge_weight_type"))
      return Format::tsplib;
    const std::string_view rest = text.substr(io::trim(lines.text()).data() - text.data());
    if (line.starts_with("graph") && io::trim(rest.substr(5)).starts_with('[')) return Format::gml;
  }
  return Format::table;
}

void add_second_table(io::Listed& listed, const std::string& path, const ReadOptions& options) {
  const std::string name = io::display_name(path);
  const io::Text text = io::decode(io::read_bytes(path), name);
  const io::Source source{text.content, name, options};
  if (text.from_code_page) source.note(1, "not UTF-8; read as Windows-1252");
  if (format_of(source) != Format::table)
    throw InputError(name, 1, "a second file must be a table");
  io::Listed other = io::read_tables(source);
  if ((listed.nodes && other.nodes) || (listed.links && other.links)) {
    throw InputError(name, 1, "of the two files, one must list the nodes and the other the links");
  }
  (other.nodes ? listed.nodes : listed.links) = std::move(other.nodes ? other.nodes : other.links);
}

Problem read_any(const io::Source& source) {
  const Format format = format_of(source);
  if (format == Format::stp && source.options.second_table)
    throw InputError(source.name + ": an STP file takes no second table");
  if (format == Format::stp) return io::read_stp(source);
  io::Listed listed = format == Format::tsplib      ? io::read_tsplib(source)
                      : format == Format::gml       ? io::read_gml(source)
                      : format == Format::node_link ? io::read_node_link(source)
                                                    : io::read_tables(source);
  if (source.options.second_table)
    add_second_table(listed, *source.options.second_table, source.options);
  return io::to_problem(listed, source.options);
}

}  // namespace

Problem parse_problem(std::string bytes, const std::string& name, const ReadOptions& options) {
  const io::Text text = io::decode(std::move(bytes), name);
  const io::Source source{text.content, name, options};
  if (text.from_code_page) source.note(1, "not UTF-8; read as Windows-1252");
  Problem problem = read_any(source);
  try {
    apply(options.overrides, problem);
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
  const bool has_no_failures =
      std::ranges::all_of(problem.nodes, [](const Node& node) { return node.reliability == 1; });
  if ((problem.min_reliability && has_no_failures) ||
      (limit_kind(problem) == LimitKind::delay && !has_delays(problem))) {
    source.note(1, problem.min_reliability
                       ? "no node has a reliability below 1, so every path meets the limit"
                       : "nothing has a delay, so every path meets the limit");
  }
  return problem;
}

Problem read_problem(const std::string& path, const ReadOptions& options) {
  return parse_problem(io::read_bytes(path), io::display_name(path), options);
}

}  // namespace treecast
