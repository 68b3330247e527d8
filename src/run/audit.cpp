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

/// The tree within the stage's arcs that stand only for links of the witness.
std::optional<Tree> Audit::embed(const ReducedNetwork& stage) const {
  std::vector<char> in_witness(network_.link_count(), 0);
  for (const int a : witness_.arcs) in_witness[network_.arc(a).link] = 1;
  const int bought = size_of(stage.lift({}));
  std::vector<int> arcs;
  for (int a = 0; a < stage.network.arc_count(); ++a) {
    const std::vector<int> parts = stage.lift({a});
    const auto is_used = [&](int part) {
      return network_.wireless() ? std::ranges::count(witness_.arcs, part) > 0
                                 : in_witness[network_.arc(part).link] != 0;
    };
    if (std::all_of(parts.begin() + bought, parts.end(), is_used)) arcs.push_back(a);
  }
  return tree_within(stage.network, arcs);
}

Tree Audit::follow(const ReducedNetwork& stage, const std::string& step) {
  const auto is_as_good = [&](const std::optional<Tree>& tree) {
    return tree && stage.offset + tree->cost <= cost() * (1 + 1e-11);
  };
  std::optional<Tree> tree = embed(stage);
  if (is_as_good(tree)) return *tree;
  if (!stage.network.destinations().empty()) tree = solver_(stage.network);
  has_given_up_ = !is_as_good(tree) && budget_.exhausted();
  if (has_given_up_) return {};
  if (!is_as_good(tree)) fail(step);
  witness_.arcs = stage.lift(tree->arcs);
  return *tree;
}

}  // namespace treecast
