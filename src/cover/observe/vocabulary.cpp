#include "cover/observe/vocabulary.hpp"

#include <fmt/format.h>

#include "util/words.hpp"

namespace treecast::cover {

std::string CoverVocabulary::legend() const {
  const Network& network = space_.stage.network;
  return std::string(network.wireless()
                         ? "x(i>j) is 1 if node i sends with just the power that reaches j."
                         : "x(i>j) is 1 if the tree has the arc from i to j.") +
         (network.timed()
              ? " i@t is node i when it is reached at t or later, and before its next copy."
              : "");
}

std::string CoverVocabulary::copy(int c) const {
  const Copy& place = space_.expansion.copy(c);
  if (!space_.stage.network.timed()) return name(place.node);
  return fmt::format("{}@{:.4g}", name(place.node), space_.run.instance().resource_of(place.time));
}

std::string CoverVocabulary::column(int j) const {
  return fmt::format("x({}>{})", copy(space_.expansion.column(j).copy),
                     name(space_.stage.network.arc(arc(j)).head));
}

std::string CoverVocabulary::nodes_of(const Cover& cover) const {
  Listing nodes;
  for (const NodeTime& entry : cover.thresholds()) nodes.add([&] { return name(entry.node); });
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
  return fmt::format("to reach destination {}{}, the message must enter {}",
                     name(covers.front()->destination()),
                     space_.stage.network.timed() ? " in time" : "", sets.text());
}

std::string CoverVocabulary::condition(const mip::Branching& branching, int side) const {
  const Network& network = space_.stage.network;
  if (branching.requires_one) {
    const int centre = branching.key - network.node_count();
    return fmt::format("{} node sends with a power of {:.7g} or more{}", side == 0 ? "no" : "some",
                       branching.threshold,
                       centre < network.node_count()
                           ? " that has node " + name(centre) + " well within its range"
                           : "");
  }
  if (network.wireless() && branching.threshold <= 0) {
    return fmt::format("node {} {}", name(branching.key), side == 0 ? "is silent" : "sends");
  }
  if (network.wireless()) {
    return fmt::format("node {}'s power is {} {:.7g}", name(branching.key),
                       side == 0 ? "below" : "at least", branching.threshold);
  }
  const char* where = side == 0 ? "outside" : "in";
  if (branching.key < network.node_count())
    return fmt::format("node {} is {} the tree", name(branching.key), where);
  const Arc& chosen = network.arc(branching.key - network.node_count());
  return fmt::format("the arc {}>{} is {} the tree", name(chosen.tail), name(chosen.head), where);
}

}  // namespace treecast::cover
