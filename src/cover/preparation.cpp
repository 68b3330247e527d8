#include "cover/preparation.hpp"

#include "cover/bound/presolve.hpp"
#include "cover/model/techniques.hpp"
#include "cover/separate/early_copies.hpp"
#include "run/outcome.hpp"

namespace treecast::cover {
namespace {

/// Offers the fastest paths, which always make a tree. Returns whether there is more to do.
bool begin(Run& run) {
  const Network& network = run.network();
  if (network.destinations().size() == 1 && !network.timed()) {
    // One destination is a shortest path, wireless or not.
    run.offer(cheapest_paths(network).path_to(network, network.destinations().front()),
              FoundBy::exact);
    run.reporter().note("with one destination and no limit, the cheapest path is optimal");
    run.raise_bound(run.incumbent().cost());
  } else {
    run.offer(arcs_to_destinations(network, fastest_paths(network).parent));
  }
  return !run.is_over();
}

/// With a copy for every arrival nothing is rounded, and the ascent alone closes most of the gap
/// that the LP would take many rounds over.
void ascend_on_all_copies(Run& run, Presolved& presolved) {
  CoverModel& model = presolved.model();
  const Parameters& parameters = model.parameters();
  const int copies = model.expansion().copy_count();
  model.refine(all_arrivals(model.expansion(), parameters));
  if (model.expansion().copy_count() == copies) return;
  run.statistics().count("time copies", model.expansion().copy_count() - copies);
  if (!run.config().switches.dual_ascent) return;
  int before = 0;
  do {
    before = model.expansion().living_columns();
    presolved.ascent().ascend();
    presolved.ascent().guide(presolved.trees(), parameters.presolve_sweeps);
    presolved.ascent().eliminate();
  } while (!run.is_over() &&
           model.expansion().living_columns() < (1 - parameters.all_copies_share) * before);
}

}  // namespace

Preparation::Preparation(Run& run, double effort) : run_(run), effort_(effort) {
  if (!begin(run)) return;
  presolved_ = run.network().wireless()
                   ? presolve_wireless(run, effort)
                   : presolve_wired(run, reducer_.emplace(run), snapshot_, effort);
  if (presolved() != nullptr) report_progress(run, Progress::Cause::solution);
}

bool Preparation::may_restart() const {
  const Config& config = run_.config();
  return config.switches.restarts && config.switches.elimination && !config.relax && reducer_ &&
         reducer_->graph().is_plain();
}

bool Preparation::has_lost_much() const {
  const CoverModel& model = presolved_->model();
  std::vector<char> is_left(model.network().link_count(), 0);
  for (const CopyArc& way : model.expansion().graph().all())
    is_left[model.network().arc(way.arc).link] = 1;
  return static_cast<double>(std::ranges::count(is_left, 1)) <
         model.parameters().restart_share * size_of(is_left);
}

bool Preparation::reduce_by(ByColumn<Cost> reduced, Cost bound) {
  const int before = reducer_->size().arcs;
  reduce_by_dual(run_, *reducer_, snapshot_, presolved_->model(), std::move(reduced), bound);
  reducer_->reduce();
  return reducer_->size().arcs < presolved_->model().parameters().late_restart_share * before;
}

void Preparation::restart() {
  run_.statistics().count("restarts", 1);
  presolved_ = presolve_wired(run_, *reducer_, snapshot_, effort_);
}

bool prepare_lp(Run& run, Presolved& presolved) {
  if (techniques_for(presolved.model(), run.config()).all_copies)
    ascend_on_all_copies(run, presolved);
  if (run.config().switches.dual_ascent && !run.is_over()) {
    presolved.ascent().ascend(KeepRows::yes);
    presolved.ascent().eliminate();
  }
  return !run.is_over();
}

}  // namespace treecast::cover
