#include "transform/wording.hpp"

#include <algorithm>

namespace treecast {

/// Only for words of our own, so that the user's names keep their spaces.
std::string Wording::spaced(std::string words) const {
  std::ranges::replace(words, ' ', space_);
  return words;
}

std::string Wording::node(int v) const {
  const Helper* helper = instance_.helper(v);
  if (helper == nullptr) return own_name_(v);
  const Problem& problem = instance_.problem();
  if (helper->kind == Helper::Kind::root) {
    return spaced(problem.unrooted                ? "the root"
                  : problem.other_sources.empty() ? "the source"
                                                  : "the sources");
  }
  const bool is_payer = helper->kind == Helper::Kind::payer;
  if (helper->node < 0) return spaced(is_payer ? "node costs due" : "node costs");
  return spaced(is_payer ? "prize due of " : "prize of ") + own_name_(helper->node);
}

std::string Wording::arc(int tail, const std::string& sign, int head) const {
  const Helper* from = instance_.helper(tail);
  const Helper* to = instance_.helper(head);
  const bool is_from_root = from != nullptr && from->kind == Helper::Kind::root;
  // An undirected graph has its links' ends in either order.
  if (!is_from_root && (to != nullptr ? to->kind == Helper::Kind::root : from != nullptr))
    return arc(head, sign, tail);
  if (to == nullptr) {
    const bool opens =
        is_from_root && (instance_.problem().unrooted || instance_.role(head) == Role::source);
    return opens ? spaced("open ") + node(head) : node(tail) + sign + node(head);
  }
  const std::string may = spaced(to->kind == Helper::Kind::payer ? "may " : "");
  if (to->node < 0) return may + spaced("pay node costs");
  if (from != nullptr) return may + spaced("skip ") + own_name_(to->node);
  return spaced("serve ") + own_name_(to->node) +
         (tail == to->node ? "" : spaced(" from ") + node(tail));
}

}  // namespace treecast
