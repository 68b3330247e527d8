#include "cover/restarts.hpp"

namespace treecast::cover {

bool advance_unless_reduced(BranchAndCut& search, Preparation& preparation) {
  Presolved* const presolved = preparation.presolved();
  if (presolved == nullptr || !preparation.may_restart()) return search.advance();
  const Parameters& parameters = presolved->model().parameters();
  double due_at = parameters.restart_edge_work * presolved->model().network().link_count();
  bool has_seen_loss = false;
  bool has_seen_end_of_root = false;
  const auto should_reduce = [&] {
    const mip::Effort effort = search.effort();
    if (effort.nodes == 0 || effort.work <= parameters.restart_work) return false;
    if (effort.nodes == 1 && search.root_bound()) return !has_seen_end_of_root;
    return effort.work > due_at ||
           (effort.nodes == 1 && !has_seen_loss && preparation.has_lost_much());
  };
  // Only the root's dual solution holds for all trees.
  std::optional<Dual> dual;
  while (!search.advance(should_reduce)) {
    const mip::Effort effort = search.effort();
    const bool is_at_root = effort.nodes == 1;
    if (is_at_root) dual = search.root_dual();
    const double share = parameters.late_restart_share / (is_at_root ? 1 : 2);
    if (preparation.reduce_by(dual, effort.work, share)) return false;
    has_seen_loss = preparation.has_lost_much();
    has_seen_end_of_root = search.root_bound().has_value();
    due_at = parameters.restart_growth * effort.work;
  }
  return true;
}

}  // namespace treecast::cover
