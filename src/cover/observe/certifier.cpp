#include "cover/observe/certifier.hpp"

#include "cover/model/question.hpp"

namespace treecast::cover {

using Case = Certificate::Case;

void Certifier::on_branch(const mip::Node& node, const mip::Branching& branching,
                          std::array<std::int64_t, 2> children) {
  children_[node.id] = children;
  const int subject = branching.question.subject;
  const Asks asks = kind_of(branching);
  if (asks == Asks::power_of_node) {
    cases_[node.id] = {.kind = Case::Kind::power, .node = subject, .power = branching.threshold};
  } else if (asks == Asks::node_in_tree) {
    cases_[node.id] = {.kind = Case::Kind::node, .node = subject};
  } else {
    TREECAST_ASSERT(asks == Asks::arc_in_tree, "a certified search does not branch on regions");
    const Arc& arc = network_.arc(subject);
    cases_[node.id] = {.kind = Case::Kind::link, .node = arc.head, .link = arc.link};
  }
}

int Certifier::row_of(const mip::Cut& cut) {
  Certificate::Row row;
  for (const Cover* cover : covers_of(cut)) {
    row.emplace_back();
    for (const NodeTime& entry : cover->thresholds()) row.back().push_back(entry.node);
  }
  return rows_.try_emplace(std::move(row), size_of(rows_)).first->second;
}

void Certifier::on_close(const mip::Node& node, mip::Closing why, mip::Relaxation& relaxation) {
  if (why == mip::Closing::unresolved || why == mip::Closing::inherited_bound) return;
  Case& leaf =
      cases_[node.id] = {why == mip::Closing::bound ? Case::Kind::bound : Case::Kind::empty};
  if (why == mip::Closing::emptied) return;
  const lp::SafeBound proof = why == mip::Closing::bound
                                  ? relaxation.safe_bound()
                                  : relaxation.simplex().infeasibility_proof();
  // The nodes' own rows come first. The checker lets each node choose, and needs no multipliers for
  // them.
  for (const lp::Entry& multiplier : proof.multipliers) {
    const int cut = multiplier.index - network_.node_count();
    if (cut >= 0)
      leaf.multipliers.push_back({row_of(*relaxation.cuts()[cut]), multiplier.value / scale_});
  }
}

std::optional<Certificate> Certifier::finish(Cost bound) {
  Certificate certificate{bound, std::vector<Certificate::Row>(rows_.size())};
  for (const auto& [row, index] : rows_) certificate.rows[index] = row;
  for (std::vector<std::int64_t> stack{0}; !stack.empty();) {
    const std::int64_t id = stack.back();
    stack.pop_back();
    if (!cases_.contains(id)) return std::nullopt;
    certificate.cases.push_back(std::move(cases_[id]));
    if (children_.contains(id)) stack.insert(stack.end(), {children_[id][1], children_[id][0]});
  }
  return certificate;
}

}  // namespace treecast::cover
