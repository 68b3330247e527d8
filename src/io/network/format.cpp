#include "io/network/format.hpp"

#include <algorithm>
#include <array>

#include "io/network/formats/python_dict.hpp"

namespace treecast {
namespace io {
namespace {

constexpr std::array<Format, 14> kFormats{{
    {"table", read_tables},
    {"matrix", read_matrix},
    {"stp", read_stp},
    {"gml", read_gml},
    {"json", read_json},
    {"edge-list", read_edge_list},
    {"adjacency-list", read_adjacency_list},
    {"tsplib", read_tsplib},
    {"dimacs", read_dimacs},
    {"or-library", read_or_library},
    {"sndlib", read_sndlib},
    {"graphml", read_graphml},
    {"geojson", read_geojson},
    {"xlsx", read_workbook},
}};

void refuse_foreign(const Where& where, const std::string& line) {
  const auto refuse = [&](const char* format) {
    where.fail("{} is not supported; NetworkX can write the graph as GML", format);
  };
  if (line.starts_with("%%matrixmarket")) refuse("Matrix Market's format");
  if (line.starts_with("*vertices") || line.starts_with("*network")) refuse("Pajek's format");
  if (line.starts_with("leda.graph")) refuse("LEDA's format");
  if (line.starts_with("nodedef>")) refuse("GDF");
  if (line.ends_with('{') &&
      (line.starts_with("graph") || line.starts_with("digraph") || line.starts_with("strict ")))
    refuse("Graphviz's DOT");
}

/// The format that only this line, in lower case, can belong to. `rest` is the text from it on.
std::string_view format_by_line(const std::string& line, std::string_view rest) {
  std::vector<std::string_view> words;
  split_words(line, words);
  const bool is_section =
      words[0] == "section" && words.size() > 1 &&
      (words[1] == "graph" || words[1].starts_with("comment") || words[1] == "terminals");
  if (words[0] == "33d32945" || is_section) return "stp";
  if (line.starts_with("node_coord_section") || line.starts_with("edge_weight_type"))
    return "tsplib";
  if (line.starts_with("graph") && trim(rest.substr(5)).starts_with('[')) return "gml";
  if (line.starts_with("?sndlib") || line == "nodes (") return "sndlib";
  const bool is_problem_line = words[0] == "p" && words.size() >= 4 &&
                               is_among(words[1], "sp edge edges col min max asn aux cnf tw");
  return is_problem_line ? "dimacs" : "";
}

bool is_edge_with_dictionary(std::string_view line) {
  const size_t brace = line.find('{');
  return brace != std::string_view::npos && brace > 0 && to_dictionary(line.substr(brace));
}

std::string_view format_by_start(const Source& source) {
  constexpr int kLinesLookedAt = 100;
  const std::string_view text = trim(source.text);
  for (const char* start : {"<?xml", "<!--", "<!DOCTYPE", "<graphml", "<gexf"}) {
    if (text.starts_with(start)) return "graphml";
  }
  if (is_geojson(source)) return "geojson";
  if (text.starts_with('{') || (text.starts_with('[') && trim(text.substr(1)).starts_with('{')))
    return "json";
  Lines lines(source.text, source.name);
  for (int seen = 0; seen < kLinesLookedAt && lines.next();) {
    const std::string_view written = trim(lines.text());
    // NetworkX dates its adjacency lists.
    if (lines.line == 2 && text.starts_with('#') && written.starts_with("# GMT "))
      return "adjacency-list";
    if (written.empty() || written.starts_with('#') ||
        (seen == 0 && (written == "c" || written.starts_with("c ")) && !written.ends_with('}')))
      continue;
    const std::string line = lower_case(written.substr(0, 200));
    if (seen++ == 0) refuse_foreign(lines, line);
    if (seen == 1 && is_edge_with_dictionary(written)) return "edge-list";
    const std::string_view format =
        format_by_line(line, source.text.substr(written.data() - source.text.data()));
    if (!format.empty()) return format;
  }
  return "";
}

}  // namespace

const Format& format_named(std::string_view name) {
  const auto* const found = std::ranges::find(kFormats, name, &Format::name);
  if (found != kFormats.end()) return *found;
  throw InputError(fmt::format("there is no format {}; there are {}", cited(name),
                               fmt::join(network_formats(), ", ")));
}

const Format& format_of(const Source& source) {
  const std::string_view name = format_by_start(source);
  if (!name.empty()) return format_named(name);
  if (!source.reading.options.columns.empty()) return format_named("table");
  return format_named(is_matrix(source)       ? "matrix"
                      : is_or_library(source) ? "or-library"
                                              : "table");
}

}  // namespace io

std::vector<std::string> network_formats() {
  std::vector<std::string> names;
  names.reserve(io::kFormats.size());
  for (const io::Format& format : io::kFormats) names.emplace_back(format.name);
  return names;
}

}  // namespace treecast
