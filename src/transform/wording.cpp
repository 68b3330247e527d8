#include "transform/wording.hpp"

namespace treecast {

std::string Wording::node(int v) const {
  const Helper* helper = instance_.helper(v);
  if (helper == nullptr) return own_name_(v);
  const Problem& problem = instance_.problem();
  if (helper->kind == Helper::Kind::root) {
    return "the" + space_ +
           (problem.unrooted                ? "root"
            : problem.other_sources.empty() ? "source"
                                            : "sources");
  }
  if (helper->node < 0)
    return "node" + space_ + "costs" + (helper->kind == Helper::Kind::payer ? space_ + "due" : "");
  return own_name_(helper->node) + space_ +
         (helper->kind == Helper::Kind::payer ? "skipped" : "settled");
}

std::string Wording::arc(int tail, const std::string& sign, int head) const {
  const Helper* from = instance_.helper(tail);
  const Helper* to = instance_.helper(head);
  const bool is_root_first = from != nullptr && from->kind == Helper::Kind::root;
  // An undirected graph has its links' ends in either order.
  if (!is_root_first && (to != nullptr ? to->kind == Helper::Kind::root : from != nullptr))
    return arc(head, sign, tail);
  if (to == nullptr) {
    const bool opens =
        is_root_first && (instance_.problem().unrooted || instance_.role(head) == Role::source);
    return opens ? "open" + space_ + node(head) : node(tail) + sign + node(head);
  }
  const std::string verb = to->kind == Helper::Kind::payer ? "allow"
                           : to->node < 0                  ? "pay"
                           : from != nullptr               ? "skip"
                                                           : "serve";
  const std::string text =
      verb + space_ +
      (to->node < 0 || to->kind == Helper::Kind::payer ? node(head) : own_name_(to->node));
  return from != nullptr || tail == to->node ? text : text + space_ + "from" + space_ + node(tail);
}

}  // namespace treecast
