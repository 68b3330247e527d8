#include "run/outcome.hpp"

#include <algorithm>

namespace treecast {
namespace {

Status status_of(const Run& run) {
  const Incumbent& best = run.incumbent();
  const std::optional<Status> stopped_by = run.statistics().stopped_by;
  if (run.config().relax && (stopped_by == Status::relaxed || best.is_proved()))
    return Status::relaxed;
  if (best.is_proved()) return Status::optimal;
  if (best.is_within(run.budget().limits().gap)) return Status::gap_limit;
  return stopped_by.value_or(run.budget().exhausted() ? run.budget().reason() : Status::feasible);
}

/// A problem that is settled before any LP still had its root.
std::int64_t final_node_count(const Run& run) {
  return std::max<std::int64_t>(run.statistics().nodes, status_of(run) == Status::optimal ? 1 : 0);
}

}  // namespace

void report_progress(const Run& run, Progress::Cause cause) {
  const Statistics& done = run.statistics();
  const Incumbent& best = run.incumbent();
  run.reporter().report({cause, run.budget().seconds(),
                         cause == Progress::Cause::end ? final_node_count(run) : done.nodes, 0,
                         done.iterations, done.rows, done.columns, best.bound(),
                         best.tree() ? std::optional(best.cost()) : std::nullopt});
}

Result result_of(const Run& run, const Instance& instance) {
  const Statistics& done = run.statistics();
  const Incumbent& best = run.incumbent();
  Result result{.status = status_of(run),
                .lower_bound = best.bound(),
                .root_bound = std::min(done.root_bound.value_or(best.bound()), best.bound()),
                .nodes = final_node_count(run),
                .iterations = done.iterations,
                .rows = done.rows,
                .columns = done.columns,
                .counts = done.counts};
  if (!best.tree()) return result;
  instance.describe(*best.tree(), result);
  // The user's terms add the same costs in another order.
  result.lower_bound =
      best.is_proved() ? result.objective : std::min(result.lower_bound, result.objective);
  result.root_bound = result.root_bound == best.bound()
                          ? result.lower_bound
                          : std::min(result.root_bound, result.lower_bound);
  return result;
}

}  // namespace treecast
