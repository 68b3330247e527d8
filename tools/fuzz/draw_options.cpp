#include "fuzz/draw_options.hpp"

#include <algorithm>
#include <cmath>

namespace treecast::fuzz {
namespace {

/// Mostly small values, since sizes and counts of work are what keep tiny instances off a path. Far
/// above its defaults, a parameter only makes a run longer.
double draw_value(Random& random, const ParameterInfo& parameter) {
  const double largest_default = **std::ranges::max_element(parameter.defaults);
  const double most =
      parameter.most <= 1 ? parameter.most : std::min(parameter.most, 4 * largest_default);
  const double share =
      random.pick(std::vector{0.0, 0.0, 1.0, random.unit(), std::pow(10, -8 * random.unit())});
  const double value = std::lerp(parameter.least, most, share);
  return parameter.is_whole ? std::round(value) : value;
}

/// Takes a tiny wireless instance through the search over discs, its regions and its near arcs.
void draw_for_discs(Random& random, Options& options) {
  options.switches["disc-search"] = true;
  options.switches["subset-search"] = false;
  options.parameters["disc-columns"] = 0;
  for (const char* name : {"disc-root-rounds", "disc-node-rounds", "disc-depth"})
    options.parameters[name] = random.below(5);
  options.parameters["disc-tree-share"] = random.chance(0.5) ? 0 : 0.5;
  for (const char* name : {"annealed-nodes", "region-nodes", "exact-region-nodes"})
    options.parameters[name] = random.between(2, 8);
  for (const char* name : {"annealing-arcs", "whole-layout-arcs", "subset-destinations"}) {
    if (random.chance(0.5)) options.parameters[name] = 0;
  }
  options.parameters["near-arcs-of-node"] = random.between(1, 4);
}

}  // namespace

Options draw_options(Random& random) {
  Options options{.threads = random.pick(std::vector{1, 1, 1, 1, 1, 2, 2, 3}),
                  .seed = random.next() % 100};
  if (random.chance(0.5))
    options.node_order = random.chance(0.5) ? NodeOrder::best_bound : NodeOrder::depth_first;
  // With the defaults, a tiny instance seldom gets as far as the LP.
  const double flip = random.pick(std::vector{0.0, 0.2, 0.5, 0.8});
  for (const SwitchInfo& entry : switches()) {
    if (random.chance(flip)) options.switches[entry.name] = !entry.on_by_default;
  }
  if (random.chance(0.4)) options.switches["subset-search"] = false;
  static const std::vector<ParameterInfo> kParameters = parameters();
  const double vary = random.pick(std::vector{0.0, 0.1, 0.5, 1.0});
  for (const ParameterInfo& parameter : kParameters) {
    if (random.chance(vary)) options.parameters[parameter.name] = draw_value(random, parameter);
  }
  return options;
}

Options draw_eager_options(Random& random) {
  Options options = draw_options(random);
  for (const char* name :
       {"level-dominance", "degree-tests", "path-dominance", "bottleneck-distance",
        "nearest-vertex", "extended-tests", "node-replacement", "cluster-tables", "blocks",
        "prize-tests", "dual-ascent", "local-search", "elimination", "strong-branching"})
    options.switches[name] = random.chance(0.15);
  for (const char* name : {"lanes", "recombination"}) options.switches[name] = true;
  for (const char* name : {"root-tailing-rounds", "node-tailing-rounds"})
    options.parameters[name] = random.chance(0.7) ? 0 : 1;
  for (const char* name :
       {"recombination-start", "restart-work", "helper-nonzeros", "subset-head-start"})
    options.parameters[name] = 0;
  for (const char* name : {"nodes-before-lanes", "nodes-per-turn", "flow-group-size"})
    options.parameters[name] = 1;
  // On a tiny instance, a working set of the usual size would hold every column.
  if (random.chance(0.5)) {
    for (const char* name : {"pricing-start", "least-priced-columns"}) options.parameters[name] = 0;
    options.parameters["priced-columns-per-row"] = random.unit();
    options.parameters["entering-columns"] = 1;
  }
  if (random.chance(0.5)) {
    for (const char* name : {"estimate-rows", "estimate-start"}) options.parameters[name] = 0;
    options.parameters["estimate-first-rows"] = random.below(4);
    for (const char* name : {"estimate-root-rounds", "estimate-node-rounds"})
      options.parameters[name] = random.below(4);
  }
  for (const char* name : {"unlimited-search", "early-copies"})
    options.switches[name] = random.chance(0.4);
  if (random.chance(0.5)) draw_for_discs(random, options);
  options.parameters["lane-count"] = random.pick(std::vector{1, 1, 2, 2, 3});
  options.parameters["subset-even-destinations"] = random.below(6);
  return options;
}

Options draw_reducing_options(Random& random) {
  Options options = draw_eager_options(random);
  for (const char* name : {"extended-tests", "node-replacement", "cluster-tables", "blocks",
                           "elimination", "restarts"})
    options.switches[name] = random.chance(0.7);
  for (const char* name :
       {"compact-edges", "large-graph-arcs", "restart-edge-work", "estimate-sweep-destinations"})
    options.parameters[name] = 0;
  options.parameters["many-destinations"] = random.pick(std::vector{1, 1, 1000});
  options.parameters["first-table-width"] = random.between(2, 5);
  options.parameters["narrow-table-width"] = random.between(1, 4);
  options.parameters["late-restart-share"] = random.uniform(0.6, 1);
  return options;
}

}  // namespace treecast::fuzz
