#include "run/audit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "treecast/error.hpp"

namespace treecast {

Cost Audit::handicap(Cost guessed, Cost step) const {
  if (std::abs(guessed - cost()) > 1e-11 * cost()) return 0;
  const Cost margin = 1e-6 * guessed;
  return step > 0 ? step * std::max(1.0, std::ceil(margin / step)) : margin;
}

void Audit::fail(const std::string& step) const {
  throw LostOptimum(fmt::format("the known optimum of {} is lost by {}", cost(), step));
}

/// The tree within the reduced network's arcs that stand only for links of the known tree.
std::optional<Tree> Audit::embed(const ReducedNetwork& reduced) const {
  const std::vector<char> in_known = links_of(network_, known_.arcs);
  const int bought = size_of(reduced.lift({}));
  std::vector<int> arcs;
  for (int a = 0; a < reduced.network.arc_count(); ++a) {
    const std::vector<int> parts = reduced.lift({a});
    const auto is_used = [&](int part) {
      return network_.wireless() ? std::ranges::count(known_.arcs, part) > 0
                                 : in_known[network_.arc(part).link] != 0;
    };
    if (std::all_of(parts.begin() + bought, parts.end(), is_used)) arcs.push_back(a);
  }
  return tree_within(reduced.network, arcs);
}

Tree Audit::follow(const ReducedNetwork& reduced, const std::string& step) {
  const auto is_as_good = [&](const std::optional<Tree>& tree) {
    return tree && reduced.offset + tree->cost <= cost() * (1 + 1e-11);
  };
  std::optional<Tree> tree = embed(reduced);
  if (is_as_good(tree)) return *tree;
  if (!reduced.network.destinations().empty()) tree = solver_(reduced.network);
  has_given_up_ = !is_as_good(tree) && budget_.exhausted();
  if (has_given_up_) return {};
  if (!is_as_good(tree)) fail(step);
  known_.arcs = reduced.lift(tree->arcs);
  return *tree;
}

}  // namespace treecast
