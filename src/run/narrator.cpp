#include "run/narrator.hpp"

#include <fmt/format.h>

#include <cmath>

#include "util/words.hpp"

namespace treecast {

namespace {

constexpr double kVisible = 1e-6;

std::string term(double coefficient, const std::string& name, bool first) {
  const char* sign = coefficient < 0 ? "- " : first ? "" : "+ ";
  return std::abs(coefficient) == 1 ? sign + name
                                    : fmt::format("{}{:.6g} {}", sign, std::abs(coefficient), name);
}

}  // namespace

Narrator::Narrator(Run& run, const ReducedNetwork& reduced, const Vocabulary& words,
                   LpObjective objective)
    : run_(run),
      reduced_(reduced),
      words_(words),
      objective_(objective),
      first_number_(run.reporter().last_node() + 1) {}

Narrator::Narrator(const Narrator& main, Run& run, const Vocabulary& words)
    : run_(run),
      reduced_(main.reduced_),
      words_(words),
      objective_(main.objective_),
      first_number_(main.first_number_),
      conditions_(main.conditions_) {}

std::optional<Step> Narrator::take_condition(const mip::Node& node) {
  const std::scoped_lock lock(conditions_->mutex);
  const auto entry = conditions_->by_node.extract(node.id);
  return entry ? std::optional(entry.mapped()) : std::nullopt;
}

void Narrator::tell(const mip::Node& node, Step step) const {
  step.node = number(node.id);
  step.parent = number(node.parent);
  if (!step.value && std::isfinite(node.bound)) step.value = objective_.cost_of(node.bound);
  run_.reporter().tell(std::move(step));
}

void Narrator::add_shares(int arc, double value, Step& step) const {
  if (arc < 0) return;
  const std::vector<int> parts = reduced_.lift({arc});
  for (int k = size_of(reduced_.lift({})); k < size_of(parts); ++k) {
    const Arc& part = run_.network().arc(parts[k]);
    step.shares.push_back({part.tail, part.head, value});
  }
}

void Narrator::on_open(const mip::Node& node, const mip::Domain& /*domain*/) {
  run_.reporter().saw_node(number(node.id));
  Step step = take_condition(node).value_or(Step{Step::Kind::node, "one case of its branching"});
  if (!run_.reporter().wants(Step::Kind::node)) return;
  step.text =
      node.parent < 0
          ? fmt::format("Node {}, {}", number(node.id),
                        first_number_ == 1 ? "the root. " + words_.legend()
                                           : "the root of the next program that the method solves.")
          : fmt::format("Node {}, below node {}: {}.", number(node.id), number(node.parent),
                        step.text);
  tell(node, std::move(step));
}

void Narrator::on_lp(const mip::Node& node, const mip::Context& context) {
  if (!run_.reporter().wants(Step::Kind::lp)) return;
  Step step{Step::Kind::lp};
  Listing values;
  for (int j = 0; j < size_of(context.values()); ++j) {
    const double value = context.values()[j];
    if (value < kVisible) continue;
    values.add([&] { return fmt::format("{} = {:.3g}", words_.column(j), value); });
    add_shares(words_.arc(j), value, step);
  }
  step.value = std::max(objective_.cost_of(context.proof().bound), 0.0);
  step.text = fmt::format("{} gives {:.7g}, with {}.",
                          context.is_estimate() ? "An estimate of the LP" : "The LP",
                          *step.value < 1e-6 / objective_.scale ? 0 : *step.value,
                          values.empty() ? "every column at 0" : values.text());
  tell(node, std::move(step));
}

Step Narrator::cut_step(const mip::Cut& cut, const std::vector<double>& x) const {
  Step step{Step::Kind::cut};
  Listing terms(" ");
  const lp::Row row = cut.row.expanded();
  for (const lp::Entry& entry : row.entries) {
    if (entry.value == 0 || words_.is_retired(entry.index)) continue;
    terms.add([&] { return term(entry.value, words_.column(entry.index), terms.empty()); });
    if (x[entry.index] >= kVisible) add_shares(words_.arc(entry.index), x[entry.index], step);
  }
  const bool at_least = cut.row.lower > -lp::kInfinity;
  const double left = mip::SummedPoint(x).activity(cut.row);
  step.text = fmt::format("Cut: {}. So {} {} {:.6g}, and the left side is {:.3g}.",
                          words_.reason(cut, step.side), terms.empty() ? "0" : terms.text(),
                          at_least ? ">=" : "<=", at_least ? cut.row.lower : cut.row.upper,
                          std::abs(left) < kVisible ? 0 : left);
  for (int& member : step.side) member = reduced_.original_node(member);
  return step;
}

void Narrator::on_cuts(const mip::Node& node, const mip::Context& context,
                       const std::vector<mip::CutPtr>& cuts) {
  for (const mip::CutPtr& cut : cuts) {
    if (run_.reporter().wants(Step::Kind::cut)) tell(node, cut_step(*cut, context.values()));
  }
}

void Narrator::on_narrow(const mip::Node& node, const mip::Domain& /*domain*/,
                         const std::vector<mip::BoundChange>& changes, mip::Narrowing why) {
  if (!run_.reporter().wants(Step::Kind::fixing)) return;
  Listing fixed;
  MarkSet listed;
  for (const mip::BoundChange& change : changes) {
    listed.grow(change.index + 1);
    if (change.on_row || !listed.insert(change.index)) continue;
    fixed.add([&] {
      return fmt::format("{} = {}", words_.column(change.index),
                         change.upper < lp::kInfinity ? change.upper : change.lower);
    });
  }
  if (fixed.empty()) return;
  const char* reason =
      why == mip::Narrowing::propagation ? "the rows leave no other choice"
      : why == mip::Narrowing::probing
          ? "a trial branching showed that its other case holds no better tree"
          : "by the reduced costs, any other value lifts the bound to the best tree's cost";
  tell(node, {Step::Kind::fixing, fmt::format("Fix {}: {}.", fixed.text(), reason)});
}

void Narrator::on_branch(const mip::Node& node, const mip::Branching& branching,
                         std::array<std::int64_t, 2> children) {
  run_.reporter().saw_node(number(std::max(children[0], children[1])));
  if (!run_.reporter().wants(Step::Kind::branch)) return;
  const std::array cases{words_.condition(branching, 0), words_.condition(branching, 1)};
  const Vocabulary::Subject subject = words_.subject(branching);
  for (const int side : {0, 1}) {
    Step step{.kind = Step::Kind::node, .text = cases[side], .is_yes = side == 1};
    if (subject.node >= 0) step.side = {reduced_.original_node(subject.node)};
    add_shares(subject.arc, side, step);
    const std::scoped_lock lock(conditions_->mutex);
    conditions_->by_node[children[side]] = std::move(step);
  }
  tell(node,
       {Step::Kind::branch,
        fmt::format(
            "Branch, as the solution is still fractional: either {} (node {}), or {} (node {}).",
            cases[0], number(children[0]), cases[1], number(children[1]))});
}

void Narrator::on_close(const mip::Node& node, mip::Closing why, mip::Relaxation& relaxation) {
  take_condition(node);
  if (!run_.reporter().wants(Step::Kind::prune)) return;
  Step step{Step::Kind::prune};
  std::string reason;
  switch (why) {
    case mip::Closing::bound:
      step.value = objective_.cost_of(std::max(node.bound, relaxation.safe_bound().bound));
      reason = fmt::format(
          "its LP bound reaches {:.7g}, which leaves no room below the best solution", *step.value);
      break;
    case mip::Closing::inherited_bound:
      reason = "its parent's bound leaves no room below the new best solution";
      break;
    case mip::Closing::infeasible:
      reason = "its LP has no solution";
      break;
    case mip::Closing::emptied:
      reason = "its fixings leave no better solution";
      break;
    case mip::Closing::probed:
      reason = "a trial branching shows that neither of its cases holds a better solution";
      break;
    case mip::Closing::unresolved:
      reason = "its LP is numerically troubled, so its bound stays in the result";
      break;
  }
  step.text = fmt::format("Prune node {}: {}.", number(node.id), reason);
  tell(node, std::move(step));
}

}  // namespace treecast
