// The graphs of the DIMACS challenges: "p sp" with arcs, and "p edge" with edges.

#include "io/network/formats/readers.hpp"
#include "problem/size_limits.hpp"
#include "util/containers.hpp"

namespace treecast::io {

Stated read_dimacs(const Source& source) {
  Problem problem;
  int stated_links = 0;
  bool has_node_lines = false;
  std::vector<std::string_view> words;
  Lines lines(source.text, source.name);
  while (lines.next()) {
    split_words(lines.text(), words);
    if (words.empty() || same_word(words[0], "c") || words[0].starts_with('#')) continue;
    const std::string key = lower_case(words[0]);
    const auto node = [&](int word) {
      return lines.integer(words[word], "a node", 1, size_of(problem.nodes)) - 1;
    };
    if (key == "p" && problem.nodes.empty()) {
      if (words.size() != 4 || !is_among(lower_case(words[1]), "sp edge edges col"))
        lines.fail(
            "expected 'p sp' or 'p edge' and the numbers of nodes and links; other DIMACS problems "
            "are no trees");
      problem.nodes = numbered_nodes(lines.integer(words[2], "the number of nodes", 1, kMostNodes));
      stated_links = lines.integer(words[3], "the number of links", 0, kMostLinks);
    } else if (problem.nodes.empty()) {
      lines.fail("expected the p line, not {}", cited(words[0]));
    } else if ((key == "a" && words.size() == 4) ||
               (key == "e" && (words.size() == 3 || words.size() == 4))) {
      if (size_of(problem.links) == kMostLinks) lines.fail("more than {} links", kMostLinks);
      problem.links.push_back({node(1), node(2),
                               words.size() == 4 ? lines.amount(words[3], "the cost") : 1, 0,
                               key == "a"});
    } else if (key != "n") {
      lines.fail("expected 'a FROM TO COST' or 'e FROM TO', not {}", cited(trim(lines.text())));
    } else if (!std::exchange(has_node_lines, true) && !source.reading.ignores("n")) {
      source.reading.warn(lines, "the n lines are skipped, and are not read as node costs",
                          "--ignore-field n settles it");
    }
  }
  if (problem.nodes.empty()) lines.fail("there is no p line");
  // Some edge files count each edge at both its ends, or list it so.
  const int listed = size_of(problem.links);
  const bool are_edges = listed > 0 && !problem.links.front().directed;
  if (listed != stated_links && !(are_edges && listed == 2 * stated_links)) {
    if (!are_edges || 2 * listed != stated_links)
      lines.fail("the p line says {} links, and {} are listed", stated_links, listed);
    source.reading.warn(lines, "the p line counts twice the edges that are listed",
                        "if the file is whole, correct that number to settle it");
  }
  source.reading.findings.fields.push_back(
      {"links", are_edges ? "e" : "a",
       are_edges ? "edge and its cost" : "one-way arc and its cost"});
  if (has_node_lines) source.reading.findings.fields.push_back({"nodes", "n", "skipped"});
  return {std::move(problem)};
}

}  // namespace treecast::io
