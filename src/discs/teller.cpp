#include "discs/teller.hpp"

#include <fmt/format.h>

#include <cmath>

namespace treecast::discs {

void Teller::tell(const SearchNode& node, double bound, Step step) const {
  step.node = number(node.number);
  step.parent = number(node.parent);
  if (std::isfinite(bound)) step.value = bound * discs_.unit();
  reporter_.tell(std::move(step));
}

void Teller::tell_opening(const SearchNode& node) const {
  reporter_.saw_node(number(node.number));
  if (!reporter_.wants(Step::Kind::node)) return;
  tell(node, node.bound,
       {Step::Kind::node,
        node.parent < 0
            ? fmt::format("Node {}, the root of the search over discs. It does not list its rows; "
                          "with disc-search off, they are listed.",
                          number(node.number))
            : fmt::format("Node {}, below node {}: there is {} such transmission.",
                          number(node.number), number(node.parent),
                          node.requires_family ? "one" : "no")});
}

void Teller::tell_round(const SearchNode& node, const std::vector<UsedDisc>& values) const {
  if (!reporter_.wants(Step::Kind::lp) || !std::isfinite(node.bound)) return;
  Step step{Step::Kind::lp,
            fmt::format("An estimate of the LP gives {:.7g}, with {} transmissions.",
                        node.bound * discs_.unit(), values.size())};
  for (const auto [disc, value] : values) {
    const Arc& arc = network_.arc(discs_.arc(disc));
    step.shares.push_back({arc.tail, arc.head, std::min<double>(value, 1)});
  }
  tell(node, node.bound, std::move(step));
}

void Teller::tell_branching(const SearchNode& node, const Verdict& verdict,
                            std::int64_t first_case) const {
  reporter_.saw_node(number(first_case + 1));
  if (!reporter_.wants(Step::Kind::branch)) return;
  const Family& family = *verdict.family;
  const std::string centre = reporter_.name(discs_.original(family.centre));
  tell(node, verdict.bound,
       {Step::Kind::branch,
        fmt::format(
            "Branch, as the solution is still fractional: either no transmission of at "
            "least {:.6g} {} (node {}), or one does (node {}).",
            family.least_cost * discs_.unit(),
            family.is_region ? "has " + centre + " well within its range" : "comes from " + centre,
            number(first_case), number(first_case + 1))});
}

void Teller::tell_end(const SearchNode& node, double bound, bool is_closed) const {
  if (!reporter_.wants(Step::Kind::prune)) return;
  tell(node, bound,
       {Step::Kind::prune,
        fmt::format("Prune node {}: {}.", number(node.number),
                    is_closed ? "its bound leaves no room below the best solution"
                              : "its LP was not solved, so its bound stays in the result")});
}

}  // namespace treecast::discs
