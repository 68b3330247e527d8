#include "cover/observe/vocabulary.hpp"

#include <fmt/format.h>

#include "cover/model/question.hpp"
#include "util/words.hpp"

namespace treecast::cover {

std::string CoverVocabulary::legend() const {
  const Network& network = model_.network();
  return std::string(network.wireless()
                         ? "x(i>j) is 1 if node i sends with just the power that reaches j."
                         : "x(i>j) is 1 if the tree has the arc from i to j.") +
         (network.timed()
              ? " i@t is node i when it is reached at t or later, and before its next copy."
              : "");
}

std::string CoverVocabulary::time_of(CopyId c) const {
  if (!model_.network().timed()) return "";
  return fmt::format("@{:.4g}", reporter_.instance().resource_of(model_.expansion().copy(c).time));
}

std::string CoverVocabulary::copy(CopyId c) const {
  return name(model_.expansion().copy(c).node) + time_of(c);
}

std::string CoverVocabulary::arc_name(int a, const std::string& sign) const {
  const ReducedNetwork& reduced = model_.reduced();
  const Arc& named = model_.network().arc(a);
  return reporter_.name(reduced.original_node(named.tail), sign, reduced.original_node(named.head));
}

std::string CoverVocabulary::column(int j) const {
  return "x(" + arc_name(arc(j), time_of(model_.expansion().column(ColumnId(j)).copy) + ">") + ")";
}

std::string CoverVocabulary::nodes_of(const Cover& cover) const {
  Listing nodes;
  for (const NodeTime& entry : cover.thresholds()) {
    if (helper(entry.node) == nullptr) nodes.add([&] { return name(entry.node); });
  }
  return "{" + nodes.text() + "}";
}

std::string CoverVocabulary::reason(const mip::Cut& cut, std::vector<int>& side) const {
  if (cut.family == kLocal) {
    return "a tree leaves a node only after entering it from elsewhere, and never ends at a relay";
  }
  const std::vector<const Cover*> covers = covers_of(cut);
  Listing sets;
  for (const Cover* cover : covers) {
    sets.add([&] { return nodes_of(*cover); });
    for (const NodeTime& entry : cover->thresholds()) side.push_back(entry.node);
  }
  if (cut.family == kRhsTwo) {
    return fmt::format(
        "the sets {} must all be entered, by one transmission that enters them all or by at least "
        "two",
        sets.text());
  }
  const int destination = covers.front()->destination();
  const char* const when = model_.network().timed() ? " in time" : "";
  const Helper* const own = helper(destination);
  if (own == nullptr) {
    return fmt::format("to reach destination {}{}, the message must enter {}", name(destination),
                       when, sets.text());
  }
  if (own->kind != Helper::Kind::prize) return "the destinations' own costs must be paid";
  const std::string optional = reporter_.name(own->node);
  return sets.text() == "{}" ? optional + " is served or skipped"
                             : fmt::format("unless {} is skipped, the message must enter {}{}",
                                           optional, sets.text(), when);
}

std::string CoverVocabulary::condition(const mip::Branching& branching, int side) const {
  const int subject = branching.question.subject;
  const bool yes = side == 1;
  const char* where = yes ? "in" : "outside";
  std::string sends = fmt::format("{} node sends with a power of {:.7g} or more",
                                  yes ? "some" : "no", branching.threshold);
  switch (kind_of(branching)) {
    case Asks::node_in_tree:
      return fmt::format("node {} is {} the tree", name(subject), where);
    case Asks::arc_in_tree:
      return fmt::format("the arc {} is {} the tree", arc_name(subject, ">"), where);
    case Asks::power_of_node:
      if (branching.threshold <= 0)
        return fmt::format("node {} {}", name(subject), yes ? "sends" : "is silent");
      return fmt::format("node {}'s power is {} {:.7g}", name(subject), yes ? "at least" : "below",
                         branching.threshold);
    case Asks::power_in_region:
      return fmt::format("{} that has node {} well within its range", sends, name(subject));
    case Asks::power_anywhere:
      break;
  }
  return sends;
}

Vocabulary::Subject CoverVocabulary::subject(const mip::Branching& branching) const {
  if (kind_of(branching) == Asks::power_anywhere) return {};
  if (kind_of(branching) == Asks::arc_in_tree) return {.arc = branching.question.subject};
  return {.node = branching.question.subject};
}

}  // namespace treecast::cover
