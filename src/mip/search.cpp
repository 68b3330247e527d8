#include "mip/search.hpp"

#include <algorithm>
#include <cmath>

#include "mip/cutoff.hpp"

namespace treecast::mip {

Search::Search(const Task& task)
    : task_(task),
      explorer_(task, {[this] { return limit_reached(); },
                       [this](Progress::Cause cause) { report(cause); }}) {}

Effort Search::effort() const {
  return explorer_.effort() + (lanes_ ? lanes_->effort() : Effort{});
}

double Search::bound() const {
  double least = explorer_.tree().bound();
  if (least > explorer_.cutoff()) return explorer_.best();
  if (!task_.settings.relax) least = round_bound_up(least, task_.settings.objective_step);
  return std::min(least, explorer_.best());
}

void Search::report(Progress::Cause cause) const {
  if (!task_.settings.on_progress) return;
  const lp::Simplex& simplex = explorer_.processor().relaxation().simplex();
  const SearchTree& tree = explorer_.tree();
  const auto known = [](double value) {
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
  };
  const Effort done = effort();
  task_.settings.on_progress({cause, task_.budget.seconds(), done.nodes,
                              tree.waiting_count() + (tree.is_diving() ? 1 : 0), done.iterations,
                              simplex.rows(), simplex.columns(), known(bound()),
                              known(explorer_.best())});
}

std::optional<Status> Search::limit_reached() const {
  const Settings& settings = task_.settings;
  if (task_.budget.exhausted()) return task_.budget.reason();
  const double work = effort().work;
  if (work > settings.work_limit) return Status::node_limit;
  if (settings.concurrent_solver && settings.concurrent_solver(work)) return Status::interrupted;
  const double gap = task_.budget.limits().gap;
  const double best = explorer_.best();
  if (gap > 0 && best < lp::kInfinity &&
      best - bound() <= gap * std::abs(best + settings.objective_constant)) {
    return Status::gap_limit;
  }
  return std::nullopt;
}

std::optional<Status> Search::explore_in_lanes(const std::function<bool()>& should_pause) {
  if (!lanes_) lanes_.emplace(task_, explorer_);
  while (explorer_.tree().has_next() && !should_pause()) {
    if (const std::optional<Status> stop = limit_reached()) return stop;
    const std::int64_t nodes_left =
        task_.settings.node_limit.value_or(std::int64_t{1} << 62U) - effort().nodes;
    if (nodes_left <= 0) return Status::node_limit;
    report(lanes_->take_turn(nodes_left) ? Progress::Cause::solution : Progress::Cause::node);
  }
  return std::nullopt;
}

std::optional<Ending> Search::advance(const std::function<bool()>& should_pause) {
  SearchTree& tree = explorer_.tree();
  if (!std::exchange(has_begun_, true)) {
    explorer_.report_solution(task_.settings.incumbent);
    explorer_.processor().drop_zero_columns();
    tree.add_root(task_.settings.known_bound);
  }
  const auto is_ready_for_lanes = [&] {
    return lanes_ || (!tree.has_active() && LaneScheduler::is_due(task_.settings, explorer_));
  };
  std::optional<Status> stop =
      explorer_.explore([&] { return is_ready_for_lanes() || should_pause(); }, should_pause);
  if (!stop && is_ready_for_lanes()) stop = explore_in_lanes(should_pause);
  if (!stop && (tree.has_next() || tree.has_active())) return std::nullopt;
  return end(stop);
}

Ending Search::end(std::optional<Status> stop) const {
  const Effort done = effort();
  Ending ending{.best = explorer_.best(),
                .bound = bound(),
                .root_bound = explorer_.root_bound(),
                .nodes = done.nodes,
                .iterations = done.iterations,
                .rows = done.most_rows,
                .columns = explorer_.processor().relaxation().splits().columns(),
                .lane_turns = lanes_ ? lanes_->turns() : 0};
  if (ending.bound < ending.best) {
    ending.status = stop.value_or(Status::feasible);
  } else {
    ending.status = ending.best < lp::kInfinity ? Status::optimal : Status::infeasible;
  }
  report(Progress::Cause::end);
  return ending;
}

}  // namespace treecast::mip
