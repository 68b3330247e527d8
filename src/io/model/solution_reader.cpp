// The solution files of HiGHS and CBC. Both list a column's name and then its value on one line.

#include <algorithm>

#include "formulations/export.hpp"
#include "io/text/bytes.hpp"
#include "io/text/lines.hpp"
#include "treecast/export.hpp"
#include "treecast/files.hpp"

namespace treecast {

namespace {

struct Listed {
  std::optional<double> objective;
  bool infeasible = false;
  std::vector<std::string> ones;  ///< The columns above one half.
};

void read_column(const io::Lines& lines, std::string_view name, std::string_view value,
                 Listed& listed) {
  if (lines.number(value, "a column's value") > 0.5) listed.ones.emplace_back(name);
}

void read_highs(io::Lines& lines, Listed& listed) {
  std::vector<std::string_view> words;
  bool in_columns = false;
  while (lines.next() && !lines.text().starts_with("# Rows") &&
         !lines.text().starts_with("# Dual")) {
    io::split_words(lines.text(), words);
    if (words.empty()) continue;
    if (in_columns) {
      if (words.size() < 2) lines.fail("expected a column and its value");
      read_column(lines, words[0], words[1], listed);
    }
    if (lines.line == 2) listed.infeasible = words[0] == "Infeasible";
    if (!in_columns && words.size() == 2 && words[0] == "Objective")
      listed.objective = lines.number(words[1], "the objective");
    in_columns = in_columns || lines.text().starts_with("# Columns");
  }
}

void read_cbc(io::Lines& lines, Listed& listed) {
  std::vector<std::string_view> words;
  io::split_words(lines.text(), words);
  const std::string status = io::lower_case(lines.text());
  listed.infeasible = status.find("infeasible") != std::string::npos;
  if (listed.infeasible || status.find("no integer solution") != std::string::npos) return;
  listed.objective = lines.number(words.back(), "the objective");
  while (lines.next()) {
    io::split_words(lines.text(), words);
    std::erase(words, "**");
    if (words.empty()) continue;
    if (words.size() != 4)
      lines.fail("expected an index, a column, its value and its reduced cost");
    read_column(lines, words[1], words[2], listed);
  }
}

/// The arcs that the bought ones connect to the source, when they make no valid tree: the verifier
/// then says what is wrong with them.
Tree faulty_tree(const Network& network, const std::vector<int>& bought) {
  std::vector<char> is_open(network.arc_count(), 0);
  for (const int a : bought) {
    const int first = network.wireless() ? network.out(network.arc(a).tail).first : a;
    std::fill(is_open.begin() + first, is_open.begin() + a + 1, 1);
  }
  Tree tree;
  std::vector<char> reached(network.node_count(), 0);
  std::vector<int> queue{network.source()};
  for (size_t k = 0; k < queue.size(); ++k) {
    for (const int a : network.out(queue[k])) {
      if (!is_open[a] || std::exchange(reached[network.arc(a).head], 1) != 0) continue;
      tree.arcs.push_back(a);
      queue.push_back(network.arc(a).head);
    }
  }
  tree.cost = cost_of(network, tree.arcs);
  return tree;
}

}  // namespace

Result parse_solution(std::string bytes, const std::string& name, const Problem& problem) {
  io::Text text = io::decode(std::move(bytes), name);
  if (io::trim(text.content).starts_with('{')) return parse_result(std::move(text.content), name);
  io::Lines lines(text.content, name);
  lines.next();
  Listed listed;
  if (lines.text().starts_with("Model status")) {
    read_highs(lines, listed);
  } else if (lines.text().find("- objective value ") != std::string::npos) {
    read_cbc(lines, listed);
  } else {
    lines.fail(
        "not a treecast result in JSON, nor a solution file of HiGHS (in its default style) or "
        "CBC");
  }
  if (listed.infeasible) return {.status = Status::infeasible};
  if (!listed.objective) throw InputError(name + ": the solver found no solution");

  validate(problem);
  const Instance instance(problem);
  std::vector<int> arcs;
  try {
    arcs = formulations::arcs_of_columns(instance, listed.ones);
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
  std::erase(arcs, -1);
  const std::optional<Tree> tree = tree_within(instance.network(), arcs);
  Result result{.status = Status::feasible};
  instance.describe(tree ? *tree : faulty_tree(instance.network(), arcs), result);
  // Solvers print few digits. Pruning may save something, but a tree that costs more belies the
  // file.
  if (*listed.objective < *result.objective * (1 - 1e-5) - 1e-8)
    result.objective = listed.objective;
  return result;
}

Result read_solution(const std::string& path, const Problem& problem) {
  return parse_solution(io::read_bytes(path), io::display_name(path), problem);
}

}  // namespace treecast
