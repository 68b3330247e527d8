#include "formulations/wired/mtz.hpp"

#include <algorithm>

namespace treecast::formulations {

void add_arrival_times(Formulation& model, const std::vector<Variable>& y) {
  Setting setting = model.setting;
  const Network& network = setting.network;
  if (!network.timed()) setting.count_hops();
  const TimeWindows windows(setting);
  const std::vector<double>& lambda = windows.earliest;
  const std::vector<double>& mu = windows.latest;

  std::vector<Variable> t(network.node_count());
  for (int i = 0; i < network.node_count(); ++i)
    t[i] = model.continuous({"time", i}, lambda[i], mu[i]);
  for (int a = 0; a < network.arc_count(); ++a) {
    const int i = network.arc(a).tail;
    const int j = network.arc(a).head;
    const double big_m = std::max(mu[i] - lambda[j] + setting.delay[a], 0.0);
    Sum lifting;
    for (const int back : network.out(j)) {
      if (!setting.on.lifted_mtz || network.arc(back).head != i) continue;
      lifting += std::max(mu[i] - lambda[j] - setting.delay[back], 0.0) * y[back];
    }
    model.require(of_arc("mtz", a),
                  t[i] - t[j] + big_m * y[a] + lifting <= big_m - setting.delay[a]);
  }
}

std::vector<int> arcs_between_ends(const Network& network, int a) {
  const Arc& arc = network.arc(a);
  std::vector<int> arcs;
  for (const int b : network.out(arc.tail)) {
    if (network.arc(b).head == arc.head) arcs.push_back(b);
  }
  if (arcs.front() != a) return {};
  for (const int b : network.out(arc.head)) {
    if (network.arc(b).head == arc.tail) arcs.push_back(b);
  }
  return arcs;
}

}  // namespace treecast::formulations
