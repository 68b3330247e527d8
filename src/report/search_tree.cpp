#include "report/search_tree.hpp"

#include <algorithm>
#include <cmath>

#include "report/layout.hpp"
#include "report/markup.hpp"
#include "report/text.hpp"

namespace treecast::report {

std::string search_tree_svg(const Recording& recording) {
  constexpr double kTreeWidth = 900;
  struct Placed {
    int depth = 0;
    double leaves = 0;
    double left = 0;
    double used = 0;  ///< Of its width, by the children placed so far.
  };
  // Parents have lower numbers than their children. -1 is above the roots.
  const auto& nodes = recording.nodes();
  std::map<std::int64_t, Placed> placed{{-1, {-1}}};
  for (auto entry = nodes.rbegin(); entry != nodes.rend(); ++entry) {
    Placed& own = placed[entry->first];
    own.leaves = std::max(own.leaves, 1.0);
    placed[entry->second.opening.parent].leaves += own.leaves;
  }
  int deepest = 0;
  for (const auto& [id, node] : nodes) {
    Placed& above = placed[node.opening.parent];
    Placed& own = placed[id];
    own.depth = above.depth + 1;
    own.left = above.left + std::exchange(above.used, above.used + own.leaves);
    deepest = std::max(deepest, own.depth);
  }
  const double leaves = std::max(placed[-1].leaves, 1.0);
  const double level = std::clamp(480.0 / (deepest + 1), 7.0, 52.0);
  const double radius = std::clamp(0.4 * std::min(kTreeWidth / leaves, level), 2.0, 8.0);
  const auto place = [&](std::int64_t id) {
    const Placed& own = placed[id];
    return Point{20 + (kTreeWidth - 40) * (own.left + own.leaves / 2) / leaves,
                 20 + level * own.depth};
  };
  std::string lines;
  std::string marks;
  for (const auto& [id, node] : nodes) {
    const Point at = place(id);
    if (node.opening.parent >= 0) {
      append(lines, "M{:.1f} {:.1f}L{:.1f} {:.1f}", place(node.opening.parent).x,
             place(node.opening.parent).y, at.x, at.y);
    }
    const char* colour = node.found_tree                   ? kGreen
                         : node.last == Step::Kind::branch ? kBlue
                         : node.last == Step::Kind::prune  ? kGrey
                                                           : kAmber;
    append(
        marks,
        R"(<circle id="node{}" class="choice" cx="{:.1f}" cy="{:.1f}" r="{:.1f}" fill="{}"><title>{}{} {}</title></circle>)"
        "\n",
        id, at.x, at.y, radius, colour, escaped(node.opening.text),
        node.bound ? " Bound " + number(node.bound, 8) + "." : "", escaped(node.ending));
  }
  const double height = 20 + level * deepest + 56;
  double x = 26;
  for (const auto& [colour, name] : {std::pair{kBlue, "branched"},
                                     {kGrey, "pruned"},
                                     {kGreen, "found a better tree"},
                                     {kAmber, "stopped"}}) {
    append(marks,
           R"(<circle cx="{}" cy="{:.0f}" r="6" fill="{}"/><text x="{}" y="{:.0f}">{}</text>)", x,
           height - 18, colour, x + 12, height - 13.5, name);
    x += 45 + 7 * static_cast<double>(std::string_view(name).size());
  }
  return begin_svg(kTreeWidth, height, "The search tree") +
         fmt::format(R"(<path d="{}" stroke="{}" fill="none"/>)", lines, kGrey) + marks +
         "</svg>\n";
}

}  // namespace treecast::report
