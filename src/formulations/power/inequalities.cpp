#include "formulations/power/inequalities.hpp"

#include <algorithm>

namespace treecast::formulations {

namespace {

/// The node's lowest level that reaches `target`, or the end of its levels.
int level_to(const Network& network, const Levels& levels, int node, int target) {
  for (const int a : network.out(node)) {
    if (network.arc(a).head == target) return levels.of_arc(a);
  }
  return levels.of(node).last;
}

/// The destination, other than the node itself, that takes it the most power; -1 if there is none.
int farthest_destination(const Network& network, const Levels& levels, int node) {
  int farthest = -1;
  int highest = -1;
  for (const int target : network.destinations()) {
    const int level = target == node ? -1 : level_to(network, levels, node, target);
    if (level <= highest) continue;
    highest = level;
    farthest = target;
  }
  return farthest;
}

/// They hold if each node's level is that of its farthest child. Strict levels are the arcs.
void add_logic_inequalities(Formulation& model, const Levels& levels,
                            const std::vector<Variable>& x) {
  const Network& network = model.setting.network;
  for (int i = 0; i < network.node_count(); ++i) {
    for (const int a : network.out(i)) {
      for (const int back : network.in(i)) {
        if (a < back && network.arc(back).tail == network.arc(a).head) {
          model.require({"oneway", -1, a, back}, x[a] + x[back] <= 1);  // Remark 2.5.1 (i)
        }
      }
    }
    model.require({"parent", i}, sum(x, network.in(i)) <= 1);  // Remark 2.5.1 (ii)
    if (i != network.source() && !network.is_destination(i)) {
      model.require({"balance", i}, sum(x, network.in(i)) <= sum(x, network.out(i)));  // (2.28)
    }
  }
  const int s = network.source();
  const int k = level_to(network, levels, s, farthest_destination(network, levels, s));
  if (k == levels.of(s).last) return;
  const Sum others = sum(x, IndexRange{0, levels.count()}) - x[k];
  model.require({"alone"}, others <= (network.node_count() - 1) * (1 - x[k]));  // (2.27)
}

/// (3.5), of which (3.4) is the broadcast case, as corrected: w's lowest level counts, and so do
/// the levels named after w. The source's lowest level is left out only if it reaches w alone.
void add_two_hop_inequality(Formulation& model, const Levels& levels,
                            const std::vector<Variable>& x) {
  const Network& network = model.setting.network;
  const int s = network.source();
  if (levels.of(s).size() == 0) return;
  const int lowest = levels.of(s).first;
  const int w = network.arc(levels.arcs(lowest).first).head;
  const int far_from_s = farthest_destination(network, levels, s);
  const int far_from_w = farthest_destination(network, levels, w);
  const auto reaching = [&](int node, int target) {
    return IndexRange{level_to(network, levels, node, target), levels.of(node).last};
  };

  const bool skips_lowest = levels.arcs(lowest).size() == 1 && far_from_s != w;
  Sum left = sum(x, IndexRange{lowest + (skips_lowest ? 1 : 0), levels.of(s).last}) +
             sum(x, reaching(s, far_from_s)) + sum(x, levels.of(w)) +
             sum(x, reaching(w, far_from_w));
  for (int i = 0; i < network.node_count(); ++i) {
    if (i == s || i == w) continue;
    left +=
        sum(x, IndexRange{std::min(reaching(i, far_from_w).first, reaching(i, far_from_s).first),
                          levels.of(i).last});  // 𝒜 ∪ ℬ
  }
  model.require({"twohop"}, left >= 2);
}

}  // namespace

void add_chosen_inequalities(Formulation& model, const Levels& levels,
                             const std::vector<Variable>& x) {
  if (model.setting.network.destinations().empty()) return;
  if (model.setting.on.logic_inequalities) add_logic_inequalities(model, levels, x);
  if (model.setting.on.two_hop_inequality) add_two_hop_inequality(model, levels, x);
}

double reach_sum_terms(const Network& network) {
  double terms = 0;
  for (int i = 0; i < network.node_count(); ++i)
    terms += 0.5 * network.out(i).size() * network.out(i).size();
  return terms;
}

}  // namespace treecast::formulations
