// OR-Library's Steiner files: the numbers of nodes and edges, each edge with its cost, the number
// of terminals, and the terminals. Without the last two, all nodes are to be joined.

#include <algorithm>

#include "io/network/formats/readers.hpp"
#include "problem/size_limits.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

/// The words of a text, across its lines.
class WordStream : public Lines {
 public:
  explicit WordStream(const Source& source) : Lines(source.text, source.name) {}

  bool is_over() {
    while (next_ == words_.size() && next()) {
      split_words(text().substr(0, text().find('#')), words_);
      next_ = 0;
    }
    return next_ == words_.size();
  }
  std::string_view take(std::string_view what) {
    if (is_over()) fail("the file ends where {} should be", what);
    return words_[next_++];
  }
  int take_integer(std::string_view what, int least, int most) {
    return integer(take(what), what, least, most);
  }

 private:
  std::vector<std::string_view> words_;
  size_t next_ = 0;
};

}  // namespace

bool is_or_library(const Source& source) {
  std::vector<std::string_view> words;
  int seen = 0;
  for (Lines lines(source.text, source.name); seen < 2 && lines.next();) {
    split_words(lines.text().substr(0, lines.text().find('#')), words);
    if (words.empty()) continue;
    const auto is_count = [](std::string_view word) { return std::ranges::all_of(word, is_digit); };
    if (size_of(words) != 2 + seen++ || !is_count(words[0]) || !is_count(words[1]) ||
        !to_number(words.back()))
      return false;
  }
  return seen == 2;
}

Stated read_or_library(const Source& source) {
  WordStream words(source);
  const int count = words.take_integer("the number of nodes", 1, kMostNodes);
  Stated stated{{.nodes = numbered_nodes(count)}};
  std::vector<Link>& links = stated.problem.links;
  for (int left = words.take_integer("the number of edges", 0, kMostLinks); left > 0; --left) {
    links.push_back({words.take_integer("a node", 0, count), words.take_integer("a node", 0, count),
                     words.amount(words.take("a cost"), "the cost")});
  }
  source.reading.findings.fields.push_back({"links", "from, to, cost", "edge and its cost"});
  std::vector<int>& terminals = stated.terminals.destinations;
  const bool lists_terminals = !words.is_over();
  for (int left = lists_terminals ? words.take_integer("the number of terminals", 1, count) : 0;
       left > 0; --left)
    terminals.push_back(words.take_integer("a terminal", 0, count));
  if (!words.is_over())
    words.fail("more numbers follow than the first line and the number of terminals allow for");

  // Programming contests use the same layout, and some number the nodes from 0.
  std::vector<int*> nodes;
  for (Link& link : links) nodes.insert(nodes.end(), {&link.from, &link.to});
  for (int& terminal : terminals) nodes.push_back(&terminal);
  const auto has = [&](int number) {
    return std::ranges::any_of(nodes, [&](const int* node) { return *node == number; });
  };
  const int first = has(0) ? 0 : 1;
  if (first == 0 && has(count))
    source.at(1).fail("there are {0} nodes, and both 0 and {0} are named", count);
  for (int* node : nodes) *node -= first;
  for (int v = 0; v < count; ++v) stated.problem.nodes[v].id = std::to_string(v + first);

  if (lists_terminals) {
    stated.terminals.sources = {terminals.front()};
    stated.terminals.is_complete = true;
    source.reading.findings.fields.push_back(
        {"nodes", "terminals", "the source, then the destinations"});
  } else if (!source.reading.options.overrides.destinations) {
    source.reading.warn(words, "no terminals follow the edges, so all nodes are destinations",
                        "--destinations all or --terminals settles it");
  }
  return stated;
}

}  // namespace treecast::io
