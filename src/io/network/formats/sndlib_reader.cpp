// SNDlib's native format. Only the nodes and the links are read.
//
//   NODES ( id ( longitude latitude ) ... )
//   LINKS ( id ( from to ) capacity its_cost routing_cost setup_cost ( capacity cost ... ) ... )

#include <algorithm>

#include "io/network/formats/readers.hpp"

namespace treecast::io {
namespace {

using Words = std::vector<std::string_view>;

void read_sndlib_node(const Words& words, const Where& where, Records& nodes) {
  if (words.size() != 1 && words.size() != 3)
    where.fail("expected a node, as in 'Ulm ( 9.99 48.40 )'");
  nodes.add_row(where.line);
  nodes.set("id", std::string(words[0]));
  if (words.size() == 1) return;
  nodes.set("longitude", std::string(words[1]));
  nodes.set("latitude", std::string(words[2]));
}

void read_sndlib_link(const Words& words, const Where& where, Records& links) {
  constexpr std::array kFields{"id",
                               "source",
                               "target",
                               "pre_installed_capacity",
                               "pre_installed_capacity_cost",
                               "routing_cost",
                               "setup_cost"};
  if (words.size() < kFields.size() || words.size() % 2 == 0)
    where.fail(
        "expected a link, its two ends, four numbers, and pairs of a module's capacity and cost");
  links.add_row(where.line);
  for (size_t k = 0; k < kFields.size(); ++k) links.set(kFields[k], std::string(words[k]));
  std::optional<double> cheapest;
  for (size_t k = kFields.size() + 1; k < words.size(); k += 2) {
    const double cost = where.amount(words[k], "a module's cost");
    cheapest = std::min(cost, cheapest.value_or(cost));
  }
  links.set("module_cost", fmt::format("{}", cheapest.value_or(0)));
}

}  // namespace

Listed read_sndlib(const Source& source) {
  Records nodes(source.name);
  Records links(source.name);
  std::string name;
  std::string section;
  long depth = 0;
  Words words;
  Lines lines(source.text, source.name);
  while (lines.next()) {
    if (lines.text().starts_with("# network ") && name.empty())
      name = trim(lines.text().substr(10));
    std::string line(
        lines.text().substr(0, lines.text().starts_with('?') ? 0 : lines.text().find('#')));
    const long outer =
        std::exchange(depth, depth + std::ranges::count(line, '(') - std::ranges::count(line, ')'));
    if (depth < 0) lines.fail("this ) closes nothing");
    std::ranges::replace_if(
        line, [](char c) { return c == '(' || c == ')'; }, ' ');
    split_words(line, words);
    if (words.empty()) continue;
    if (outer == 0) {
      if (words.size() != 1)
        lines.fail("expected a section such as 'NODES (' on a line of its own");
      section = words[0];
      if (section != "NODES" && section != "LINKS")
        source.reading.note(lines, "skipped the section " + cited(section));
    } else if (section == "NODES") {
      read_sndlib_node(words, lines, nodes);
    } else if (section == "LINKS") {
      read_sndlib_link(words, lines, links);
    }
  }
  if (depth > 0) lines.fail("the file ends inside the section {}", cited(section));
  return {
      .name = name,
      .nodes = std::move(nodes),
      .links = std::move(links),
      .directed = false,
      .likely_costs = {"setup_cost", "module_cost", "routing_cost", "pre_installed_capacity_cost"}};
}

}  // namespace treecast::io
