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

void Teller::tell_opening(const SearchNode& node) {
  reporter_.saw_node(number(node.number));
  const auto condition = conditions_.extract(node.number);
  if (!reporter_.wants(Step::Kind::node)) return;
  Step step = condition ? condition.mapped() : Step{Step::Kind::node, "one case of its branching"};
  step.text = node.parent < 0
                  ? fmt::format(
                        "Node {}, the root of the search over discs. It does not list its rows; "
                        "with disc-search off, they are listed.",
                        number(node.number))
                  : fmt::format("Node {}, below node {}: {}.", number(node.number),
                                number(node.parent), step.text);
  tell(node, node.bound, std::move(step));
}

void Teller::tell_round(const SearchNode& node, double bound,
                        const std::vector<UsedDisc>& values) const {
  if (!reporter_.wants(Step::Kind::lp) || !std::isfinite(bound)) return;
  Step step{Step::Kind::lp,
            fmt::format("An estimate of the LP gives {:.7g}, with {} transmissions.",
                        bound * discs_.unit(), values.size())};
  for (const auto [disc, value] : values) {
    const Arc& arc = network_.arc(discs_.arc(disc));
    step.shares.push_back({arc.tail, arc.head, std::min<double>(value, 1)});
  }
  tell(node, bound, std::move(step));
}

void Teller::tell_branching(const SearchNode& node, const Verdict& verdict,
                            std::int64_t first_case) {
  reporter_.saw_node(number(first_case + 1));
  if (!reporter_.wants(Step::Kind::branch)) return;
  const Family& family = *verdict.family;
  const int centre = discs_.original(family.centre);
  const std::string name = reporter_.name(centre);
  const std::string transmission = fmt::format(
      "transmission of at least {:.6g} {}", family.least_cost * discs_.unit(),
      family.is_region ? "has " + name + " well within its range" : "comes from " + name);
  for (const int side : {0, 1}) {
    conditions_[first_case + side] = {.kind = Step::Kind::node,
                                      .text = (side == 0 ? "no " : "some ") + transmission,
                                      .side = {centre},
                                      .is_yes = side == 1};
  }
  tell(node, verdict.bound,
       {Step::Kind::branch, fmt::format("Branch, as the solution is still fractional: either no {} "
                                        "(node {}), or one does (node {}).",
                                        transmission, number(first_case), number(first_case + 1))});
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
