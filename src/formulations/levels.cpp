#include "formulations/levels.hpp"

namespace treecast::formulations {

Levels::Levels(const Setting& setting, bool strict) : setting_(setting), begin_{0} {
  const Network& network = setting.network;
  for (int v = 0; v < network.node_count(); ++v) {
    for (const int a : network.out(v)) {
      level_of_.push_back(count());
      const bool is_tied =
          !strict && a + 1 < network.out(v).last && network.arc(a + 1).cost == network.arc(a).cost;
      if (!is_tied) last_arc_.push_back(a);
    }
    begin_.push_back(count());
  }
}

std::vector<Variable> Levels::exact_choices(Formulation& formulation) const {
  std::vector<Variable> x(count());
  for (int k = 0; k < count(); ++k)
    x[k] = formulation.choice(name("x", k), setting_.cost(last_arc_[k]));
  return x;
}

std::vector<Variable> Levels::incremental_choices(Formulation& formulation) const {
  std::vector<Variable> y(count());
  for (int k = 0; k < count(); ++k) {
    const double below = is_lowest(k) ? 0 : setting_.cost(last_arc_[k - 1]);
    y[k] = formulation.choice(name("y", k), setting_.cost(last_arc_[k]) - below);
    if (!is_lowest(k)) formulation.require(name("broadcast", k), y[k] <= y[k - 1]);
  }
  return y;
}

int Levels::first_leaving(int node, const Side& side) const {
  for (const int a : setting_.network.out(node)) {
    if (!side[setting_.network.arc(a).head]) return level_of_[a];
  }
  return begin_[node + 1];
}

}  // namespace treecast::formulations
