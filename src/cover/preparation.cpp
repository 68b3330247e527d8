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

Preparation::Preparation(Run& run, double effort, ExactMethod solve)
    : run_(run), effort_(effort), solve_(solve) {
  if (!begin(run)) return;
  if (run.network().wireless()) {
    presolved_ = presolve_wireless(run, effort, solve);
  } else {
    reducer_ = std::make_unique<reduce::Reducer>(run);
    presolved_ = presolve_wired(run, *reducer_, snapshot_, effort, solve, 0);
  }
  if (presolved() != nullptr) report_progress(run, Progress::Cause::solution);
}

bool Preparation::may_restart() const {
  const Config& config = run_.config();
  return config.switches.restarts && config.switches.elimination && !config.relax && reducer_ &&
         reducer_->graph().is_plain();
}

bool Preparation::has_lost_much() const {
  const CoverModel& model = presolved_->model();
  const std::vector<char> is_left = links_of(model.network(), marked(model.living_arcs()));
  return static_cast<double>(std::ranges::count(is_left, 1)) <
         model.parameters().restart_share * size_of(is_left);
}

bool Preparation::reduce_by(const std::optional<Dual>& dual, double lp_work, double share) {
  further_ = std::make_unique<reduce::Reducer>(*reducer_);
  reduce_by_dual(run_, *further_, snapshot_, presolved_->model(), dual);
  further_->reduce();
  const auto is_small = [&] { return further_->size().arcs < share * reducer_->size().arcs; };
  if (!is_small()) {
    const double work = presolved_->model().parameters().restart_table_share * lp_work;
    further_->tabulate(2 * work / std::max(further_->size().arcs, 1));
  }
  if (!is_small()) further_.reset();
  return further_ != nullptr;
}

void Preparation::restart(double lp_work) {
  run_.statistics().count("restarts", 1);
  presolved_.reset();
  reducer_ = std::move(further_);
  presolved_ = presolve_wired(run_, *reducer_, snapshot_, effort_, solve_, lp_work);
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
