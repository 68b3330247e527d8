#include "mip/explorer.hpp"

#include <algorithm>
#include <cmath>

#include "mip/cutoff.hpp"

namespace treecast::mip {

Effort Effort::operator+(const Effort& other) const {
  return {nodes + other.nodes, iterations + other.iterations, work + other.work,
          std::max(most_rows, other.most_rows)};
}

Explorer::Explorer(const Task& task, Controls controls)
    : settings_(task.settings),
      controls_(std::move(controls)),
      tree_(settings_.node_order, settings_.tuning.dive_share),
      processor_(task, *this) {}

Effort Explorer::effort() const {
  const lp::Simplex& simplex = processor_.relaxation().simplex();
  return {nodes_, simplex.iterations(), processor_.relaxation().work(), processor_.most_rows()};
}

bool Explorer::report_solution(double objective) {
  if (objective >= best_ || settings_.relax) return false;
  best_ = objective;
  const double size = std::abs(objective + settings_.objective_constant);
  cutoff_ = cutoff_below(objective, settings_.objective_step,
                         std::max(size, settings_.least_objective_size));
  if (tree_.has_active()) controls_.report(Progress::Cause::solution);
  return true;
}

void Explorer::add_children(const Node& node) {
  const NodeProcessor::Decision& decision = processor_.decision();
  const Relaxation& relaxation = processor_.relaxation();
  const bool has_room =
      settings_.node_order == NodeOrder::depth_first ||
      (tree_.waiting_count() + waiting_elsewhere_) * relaxation.simplex().nonzeros() <
          settings_.tuning.warm_start_nonzeros;
  const auto start =
      has_room ? std::make_shared<const WarmStart>(relaxation.warm_start()) : node.start;
  const std::array<std::int64_t, 2> ids = tree_.take_ids();
  for (Monitor* monitor : settings_.monitors) monitor->on_branch(node, decision.branching, ids);
  const auto child = [&](int side) {
    return Node{.id = ids[side],
                .parent = node.id,
                .depth = node.depth + 1,
                .bound = node.bound,
                .path = std::make_shared<const Path>(Path{node.path, decision.cases[side]}),
                .start = start,
                .origin = Node::Origin{decision.branching.question, side,
                                       decision.branching.distance[side], decision.objective}};
  };
  // Until there is a solution, go up: forcing a choice finds one sooner than excluding one.
  const int first = best_ < lp::kInfinity && decision.gain[0] < decision.gain[1] ? 0 : 1;
  tree_.add_children(child(first), child(1 - first), cutoff_);
}

/// A stopped or paused node stays active, so that its bound stays in the tree's.
std::optional<Status> Explorer::follow(NodeProcessor::Verdict verdict) {
  using Verdict = NodeProcessor::Verdict;
  Node& node = tree_.active();
  if (verdict == Verdict::paused) return std::nullopt;
  if (node.depth == 0)
    root_bound_ = verdict == Verdict::closed ? best_ : std::min(node.bound, best_);
  if (verdict == Verdict::unbounded) return Status::unbounded;
  if (verdict == Verdict::stopped) return controls_.limit_reached().value_or(Status::relaxed);
  if (verdict == Verdict::unresolved) tree_.give_up(node.bound);
  if (verdict == Verdict::branched) add_children(node);
  if (verdict == Verdict::postponed) {
    node.start = std::make_shared<const WarmStart>(processor_.relaxation().warm_start());
    node.origin.reset();
    node.was_postponed = true;
    postponed_.push_back(std::move(node));
  }
  tree_.finish_active();
  controls_.report(Progress::Cause::node);
  return std::nullopt;
}

std::optional<Status> Explorer::explore(const std::function<bool()>& between_nodes,
                                        const std::function<bool()>& between_rounds) {
  pause_between_rounds_ = between_rounds;
  if (tree_.has_active()) {
    if (const std::optional<Status> stop = follow(processor_.resume())) return stop;
  }
  while (!tree_.has_active() && tree_.has_next() && !between_nodes()) {
    const bool is_dive = tree_.is_diving();
    Node& node = tree_.activate_next();
    if (node.bound > cutoff_) {
      processor_.discard(node);
      tree_.finish_active();
      continue;
    }
    if (const std::optional<Status> stop = controls_.limit_reached()) return stop;
    if (settings_.node_limit && nodes_ >= *settings_.node_limit) return Status::node_limit;
    nodes_ += node.was_postponed ? 0 : 1;
    if (const std::optional<Status> stop = follow(processor_.process(node, is_dive))) return stop;
  }
  return std::nullopt;
}

}  // namespace treecast::mip
