// From another solver's solution of an export to the tree that its columns buy.

#include <algorithm>
#include <cmath>

#include "formulations/export.hpp"
#include "io/model/solution_file.hpp"
#include "io/text/bytes.hpp"
#include "io/text/lines.hpp"
#include "treecast/export.hpp"
#include "treecast/files.hpp"
#include "treecast/solve.hpp"

namespace treecast {

namespace {

/// The names of the columns above one half, if the model has these values' size and objective.
std::optional<std::vector<std::string>> ones_in(const mip::Model& model,
                                                const io::SolutionFile& file) {
  if (model.lp.columns.size() != file.by_position.size()) return std::nullopt;
  std::vector<std::string> ones;
  double objective = 0;
  for (size_t j = 0; j < file.by_position.size(); ++j) {
    objective += model.lp.columns[j].cost * file.by_position[j];
    if (file.by_position[j] > 0.5) ones.push_back(model.column_names[j]);
  }
  const bool fits = std::abs(objective - file.objective.value_or(0)) <= 1e-9 * std::abs(objective);
  return fits ? std::optional(ones) : std::nullopt;
}

/// For a file without names, the export is made again. Its two formats differ in their order.
std::vector<std::string> ones_by_position(const io::SolutionFile& file, const Problem& problem) {
  std::vector<MethodInfo> all = methods(problem);
  std::stable_partition(all.begin(), all.end(),
                        [](const MethodInfo& one) { return one.name == "chain-flow"; });
  for (const MethodInfo& method : all) {
    mip::Model model;
    try {
      model = export_model(problem, {.method = method.name});
    } catch (const InputError&) {
      continue;
    }
    if (model.lp.columns.size() > file.by_position.size()) continue;
    for (const auto write : {to_mps, to_lp}) {
      if (auto ones = ones_in(parse_model(write(model), "the export"), file)) return *ones;
    }
  }
  throw InputError(
      "its columns have no names, and fit no export of this problem with the default switches; "
      "glpsol -o writes their names");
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

Result io::result_of(const SolutionFile& file, const std::string& name, const Problem& problem) {
  if (file.claim == SolutionFile::Claim::infeasible) return {.status = Status::infeasible};
  validate(problem);
  const Instance instance(problem);
  std::vector<int> arcs;
  try {
    arcs = formulations::arcs_of_columns(
        instance, file.by_position.empty() ? file.ones : ones_by_position(file, problem));
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
  std::erase(arcs, -1);
  const std::optional<Tree> tree = tree_within(instance.network(), arcs);
  Result result{.status = Status::feasible};
  instance.describe(tree ? *tree : faulty_tree(instance.network(), arcs), result);
  // Solvers print few digits. Pruning may save something, but a tree that costs more belies the
  // file.
  if (file.objective && *file.objective < *result.objective * (1 - 1e-5) - 1e-8)
    result.objective = file.objective;
  return result;
}

Result parse_solution(std::string bytes, const std::string& name, const Problem& problem) {
  io::Text text = io::decode(std::move(bytes), name);
  if (io::trim(text.content).starts_with('{')) return parse_result(std::move(text.content), name);
  const io::SolutionFile file = io::parse_solution_file(text.content, name);
  if (file.claim == io::SolutionFile::Claim::nothing)
    throw InputError(name + ": the solver found no solution");
  return io::result_of(file, name, problem);
}

Result read_solution(const std::string& path, const Problem& problem) {
  return parse_solution(io::read_bytes(path), io::display_name(path), problem);
}

}  // namespace treecast
