// Why a problem has no tree, in the user's terms.

#include <algorithm>
#include <cmath>

#include "graph/paths.hpp"
#include "transform/instance.hpp"
#include "treecast/error.hpp"

namespace treecast {
namespace {

/// Blames the features for each of the `late` nodes that is served without them, and that has no
/// blame yet.
void try_without(const std::vector<std::string>& features, Problem looser,
                 const std::vector<int>& late, std::vector<Unserved>& unserved) {
  for (const std::string& feature : features) {
    if (feature == "power-levels" ? std::exchange(looser.power_levels, {}).empty()
                                  : !std::exchange(looser.leaf_destinations, false))
      return;
  }
  try {
    const Instance instance(looser);
    const std::vector<Time> earliest = fastest_paths(instance.network()).distance;
    for (int k = 0; k < size_of(late); ++k) {
      if (unserved[k].blocked_by.empty() &&
          earliest[late[k]] <= instance.network().deadline(late[k]))
        unserved[k].blocked_by = features;
    }
  } catch (const InputError&) {
    return;  // Without its levels, a layout can be too large to build.
  }
}

}  // namespace

void Instance::explain_infeasibility(Result& result) const {
  const std::vector<Time> earliest = fastest_paths(network_).distance;
  const std::vector<double> least = shortest_paths(network_, kInfiniteCost, [&](int a) {
                                      return resource(network_.arc(a));
                                    }).distance;
  const auto in_user_terms = [&](double amount) -> std::optional<double> {
    if (amount == kInfiniteCost) return std::nullopt;
    return kind_ == LimitKind::reliability ? std::exp(-amount) : amount;
  };
  double needed = 0;
  std::vector<int> late;
  for (const int node : network_.destinations()) {
    needed = std::max(needed, start() + least[node]);
    if (earliest[node] <= network_.deadline(node)) continue;
    late.push_back(node);
    result.unserved.push_back({problem_.nodes[node].id, in_user_terms(start() + least[node]),
                               kind_ == LimitKind::reliability ? problem_.min_reliability
                                                               : in_user_terms(deadline(node))});
  }
  if (kind_ != LimitKind::none) result.feasible_limit = in_user_terms(needed);
  try_without({"leaf-destinations"}, problem_, late, result.unserved);
  try_without({"power-levels"}, problem_, late, result.unserved);
  try_without({"leaf-destinations", "power-levels"}, problem_, late, result.unserved);
}

}  // namespace treecast
