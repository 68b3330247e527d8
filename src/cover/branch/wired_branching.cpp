#include "cover/branch/wired_branching.hpp"

#include "cover/branch/candidates.hpp"
#include "cover/model/question.hpp"

namespace treecast::cover {
namespace {

void branch_on_node(const Expansion& expansion, int node, double value, Candidates& candidates) {
  const CopyGraph& graph = expansion.graph();
  mip::Branching branching{question(Asks::node_in_tree, node), {value, 1 - value}};
  for (const CopyId c : expansion.copies_of(node)) {
    for (const CopyArc& arc : graph.into(c)) candidates.forbid(arc.column, branching.cases[0]);
    for (const CopyArc& arc : graph.from(c)) candidates.forbid(arc.column, branching.cases[0]);
  }
  candidates.add(std::move(branching), node);
}

void branch_on_arc(const Expansion& expansion, int a, double value, Candidates& candidates) {
  const int head = expansion.network().arc(a).head;
  mip::Branching branching{question(Asks::arc_in_tree, a), {value, 1 - value}};
  for (const CopyId c : expansion.copies_of(head)) {
    for (const CopyArc& entering : expansion.graph().into(c))
      candidates.forbid(entering.column, branching.cases[entering.arc == a ? 0 : 1]);
  }
  candidates.add(std::move(branching), head);
}

}  // namespace

std::vector<mip::Branching> wired_branchings(const Expansion& expansion, ColumnValues x,
                                             const mip::Domain& domain, double tolerance) {
  const Network& network = expansion.network();
  std::vector<double> of_arc(network.arc_count(), 0);
  std::vector<double> of_node(network.node_count(), 0);
  for (const ColumnId j : x.ids()) {
    const int a = expansion.column(j).arcs.first;
    of_arc[a] += x[j];
    of_node[network.arc(a).head] += x[j];
  }
  const auto is_fractional = [&](double value) {
    return value >= tolerance && value <= 1 - tolerance;
  };
  Candidates candidates(domain);
  for (int node = 0; node < network.node_count(); ++node) {
    if (is_fractional(of_node[node])) branch_on_node(expansion, node, of_node[node], candidates);
  }
  if (!candidates.empty()) return candidates.take();
  for (int a = 0; a < network.arc_count(); ++a) {
    if (is_fractional(of_arc[a])) branch_on_arc(expansion, a, of_arc[a], candidates);
  }
  return candidates.take();
}

}  // namespace treecast::cover
