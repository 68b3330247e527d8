// NetworkX's text formats: edge lists with a dictionary on each line, and both kinds of adjacency
// list. An edge list with plain columns is a table.

#include <algorithm>
#include <unordered_set>

#include "io/network/formats/python_dict.hpp"
#include "io/network/formats/readers.hpp"

namespace treecast::io {
namespace {

/// Splits at the first separator that the text has. A tuple, such as a grid's "(0, 1)", is one
/// name.
std::vector<std::string> names_in(std::string_view text) {
  for (const char separator : {'\t', ';', '|', ',', ' '}) {
    std::vector<std::string> names(1);
    int depth = 0;
    for (const char c : text) {
      depth += static_cast<int>(c == '(') - static_cast<int>(c == ')');
      if (c == separator && depth <= 0) {
        names.emplace_back();
      } else {
        names.back() += c;
      }
    }
    if (names.size() == 1 && separator != ' ') continue;
    for (std::string& name : names) name = std::string(trim(name));
    std::erase(names, "");
    return names;
  }
  return {};
}

/// The next line that is no comment: its names, and the dictionary after them.
bool next_entry(Lines& lines, std::vector<std::string>& names, std::string_view& dictionary) {
  while (lines.next()) {
    const std::string_view line = trim(lines.text());
    const size_t brace = line.ends_with('}') ? std::min(line.find('{'), line.size()) : line.size();
    if (line.empty() || (line[0] == '#' && (brace == line.size() || is_blank(line[1])))) continue;
    names = names_in(line.substr(0, brace));
    dictionary = line.substr(brace);
    if (names.empty()) lines.fail("this line names no node");
    return true;
  }
  return false;
}

void add_edge(Records& links, const Where& where, std::string from, std::string to,
              std::string_view dictionary) {
  links.add_row(where.line);
  links.set("from", std::move(from));
  links.set("to", std::move(to));
  if (dictionary.empty()) return;
  auto entries = to_dictionary(dictionary);
  if (!entries)
    where.fail("expected a dictionary such as {{'weight': 2}}, not {}", cited(dictionary));
  for (auto& [key, value] : *entries)
    links.set_part(links.rows.back(), key == "from" || key == "to" ? "attribute " + key : key,
                   std::move(value));
}

}  // namespace

Listed read_edge_list(const Source& source) {
  Records links(source.name);
  std::vector<std::string> names;
  std::string_view dictionary;
  for (Lines lines(source.text, source.name); next_entry(lines, names, dictionary);) {
    if (names.size() != 2) {
      lines.fail(
          "an edge has two ends, and this line has {} names; if a name has a space, write the list "
          "with another delimiter",
          names.size());
    }
    if (names[0].starts_with('#') && source.reading.options.hash_begins_comment != false) {
      if (source.reading.options.hash_begins_comment) continue;
      source.reading.warn(lines, cited(names[0]) + " is read as a name, not as a comment",
                          "--hash name or --hash comment settles it");
    }
    add_edge(links, lines, names[0], names[1], dictionary);
  }
  return {.links = std::move(links)};
}

Listed read_adjacency_list(const Source& source) {
  Records nodes(source.name);
  Records links(source.name);
  std::unordered_set<std::string> known;
  std::unordered_set<std::string> with_a_line;
  const auto add_node = [&](long line, const std::string& name) {
    if (!known.insert(name).second) return;
    nodes.add_row(line);
    nodes.set("id", name);
  };
  const bool is_multiline =
      source.text.find("}\n") != std::string_view::npos || source.text.ends_with('}');
  std::vector<std::string> names;
  std::string_view dictionary;
  for (Lines lines(source.text, source.name); next_entry(lines, names, dictionary);) {
    const std::string node = names[0];
    with_a_line.insert(node);
    for (size_t k = 0; k < (is_multiline ? 1 : names.size()); ++k) {
      add_node(lines.line, names[k]);
      if (k > 0) add_edge(links, lines, node, names[k], "");
    }
    if (!is_multiline) continue;
    if (names.size() != 2) lines.fail("expected a node and the number of its neighbours");
    for (int left = lines.integer(names[1], "the number of neighbours", 0,
                                  std::numeric_limits<int>::max());
         left > 0; --left) {
      if (!next_entry(lines, names, dictionary) || names.size() != 1)
        lines.fail("expected a neighbour of {}", cited(node));
      add_node(lines.line, names[0]);
      add_edge(links, lines, node, names[0], dictionary);
    }
  }
  for (const Records::Row& row : nodes.rows) {
    if (!with_a_line.contains(std::string(row[0])))
      nodes.at(row).fail(
          "{} has no line of its own; if a name has a space, write the list with another delimiter",
          cited(row[0]));
  }
  return {.nodes = std::move(nodes), .links = std::move(links), .has_bare_nodes = true};
}

}  // namespace treecast::io
