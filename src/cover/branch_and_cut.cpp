#include "cover/branch_and_cut.hpp"

#include <fmt/format.h>

#include "cover/lane.hpp"
#include "lp/scaling.hpp"

namespace treecast::cover {
namespace {

/// They would also spoil the LP's scaling.
CoverModel& without_columns_dearer_than(Cost best, CoverModel& model) {
  for (const ColumnId j : model.expansion().columns()) {
    if (model.lp_offset() + model.lp_cost(j) > best) model.kill(j);
  }
  return model;
}

mip::Estimating estimating_by(const Parameters& parameters) {
  return {.least_rows = parameters.estimate_rows,
          .start_work = parameters.estimate_start,
          .steps = {parameters.estimate_passes, parameters.estimate_step,
                    parameters.estimate_held_cost},
          .root_tailing = {parameters.estimate_root_rounds, parameters.estimate_root_share},
          .node_tailing = {parameters.estimate_node_rounds, parameters.estimate_node_share},
          .least_fraction = parameters.estimate_fraction,
          .probe_passes = parameters.estimate_probe_passes,
          .patience = parameters.estimate_patience,
          .most_rounds = parameters.estimate_most_rounds,
          .cuts_per_round = parameters.estimate_cuts_per_round,
          .cut_age = parameters.estimate_cut_age};
}

}  // namespace

LpObjective objective_for(const Run& run, const CoverModel& model) {
  constexpr double kScaledCostOfBestTree = 1e4;
  // Fees may leave next to nothing.
  const Cost best = run.incumbent().cost_to_beat();
  const Cost fees = model.lp_offset() - model.reduced().offset;
  const Cost size = std::max(best - run.network().constant() - fees, 1e-6 * best);
  return {model.lp_offset(), lp::nearest_power_of_two(kScaledCostOfBestTree / size)};
}

mip::Settings settings_for(const Run& run, const CoverModel& model) {
  const Parameters& parameters = model.parameters();
  mip::Settings settings = search_settings(run, objective_for(run, model), parameters);
  settings.splits_columns = true;
  const Techniques uses = techniques_for(model, run.config());
  if (uses.estimates) settings.estimating = estimating_by(parameters);
  if (uses.pricing) {
    settings.pricing = {parameters.least_priced_columns, parameters.priced_columns_per_row,
                        parameters.entering_columns};
  }
  // Its dives start where the bound is, and find better trees than depth-first order does.
  settings.node_order = run.config().node_order.value_or(NodeOrder::best_bound);
  return settings;
}

BranchAndCut::BranchAndCut(Run& run, Presolved& presolved, mip::Settings settings)
    : run_(run),
      presolved_(presolved),
      objective_(objective_for(run, presolved.model())),
      settings_(std::move(settings)),
      race_(run, without_columns_dearer_than(run.incumbent().cost(), presolved.model()),
            presolved.ascent().latest()),
      words_(presolved.model(), run.reporter()),
      narrator_(run, presolved.model().reduced(), words_, objective_),
      plugin_(run, presolved.model(), presolved.trees(), objective_) {
  if (race_.keep_up(0)) return;
  settings_.concurrent_solver = [this, other = settings_.concurrent_solver](double work) {
    return race_.keep_up(work) || (other && other(work));
  };
  const Expansion& expansion = presolved.model().expansion();
  run.reporter().note(fmt::format(
      "the LP starts with {} columns on {} copies, and {} rows from dual ascent",
      expansion.living_columns(), expansion.copy_count(), presolved.ascent().latest().rows.size()));
  if (techniques_for(presolved.model(), run.config()).disc_search &&
      discs::Discs::fits(run.network())) {
    discs_.emplace(run, presolved, settings_);
    return;
  }
  watch();
  first_lp_ = presolved.model().lp_model(objective_.scale);
  integer_.assign(first_lp_.columns.size(), true);
  search_.emplace(mip::Task{first_lp_, integer_, plugin_, settings_, run.budget()});
  if (!add_rows_of_ascent()) search_.reset();
}

void BranchAndCut::watch() {
  if (run_.reporter().is_observed()) settings_.monitors.push_back(&narrator_);
  if (presolved_.debug_solution() != nullptr) {
    // It follows one tree down one search, so there are no lanes.
    settings_.monitors.push_back(presolved_.debug_solution());
  } else if (run_.config().switches.lanes) {
    settings_.make_lane = [this](int number) {
      return make_lane(run_, presolved_, plugin_, narrator_, objective_, number);
    };
  }
}

/// False if the budget ran out.
bool BranchAndCut::add_rows_of_ascent() {
  const Ascent& ascent = presolved_.ascent().latest();
  std::vector<double> reduced = ascent.reduced.items();
  for (double& cost : reduced) cost *= objective_.scale;
  search_->choose_first_columns(reduced, size_of(ascent.rows));
  if (settings_.estimating &&
      size_of(ascent.rows) >= presolved_.model().parameters().estimate_first_rows)
    search_->begin_estimating();
  CoverBuilder builder(presolved_.model().expansion(), presolved_.model().latest_times());
  // A destination's first row has just the arcs into it, which have paid its fee.
  std::vector<Cost> fees = presolved_.model().entry_fees();
  for (const Ascent::Row& row : ascent.rows) {
    const Cost multiplier = std::max(row.multiplier - std::exchange(fees[row.destination], 0), 0.0);
    if (run_.budget().exhausted()) return false;
    mip::Cut cut = builder.build(row.destination, ascent.side_of(row));
    if (const DebugSolution* known = presolved_.debug_solution())
      known->check_cut(cut, "a row of dual ascent");
    search_->add_initial_cut(std::move(cut), multiplier * objective_.scale);
  }
  return true;
}

bool BranchAndCut::advance(const std::function<bool()>& should_pause) {
  if (discs_ && !discs_->advance(should_pause)) return false;
  if (search_) {
    const std::optional<mip::Ending> ending = search_->advance(should_pause);
    if (!ending) {
      run_.raise_bound(objective_.cost_of(search_->bound()));
      return false;
    }
    absorb_search(run_, *ending, objective_);
    run_.statistics().work += search_->effort().work;
  }
  race_.conclude();
  return true;
}

mip::Effort BranchAndCut::effort() const {
  if (discs_) return discs_->effort();
  return search_ ? search_->effort() : mip::Effort{};
}

Dual BranchAndCut::root_dual() const {
  TREECAST_ASSERT(search_ && effort().nodes == 1, "only the root's proof holds for all trees");
  const lp::SafeBound& proof = search_->last_proof();
  ByColumn<Cost> reduced(proof.reduced);
  for (Cost& cost : reduced.items()) cost /= objective_.scale;
  return {std::move(reduced), objective_.cost_of(proof.bound)};
}

std::optional<Cost> BranchAndCut::plain_root_bound() const {
  return discs_ && discs_->search().plain_bound() ? discs_->search().plain_bound() : root_bound();
}

std::optional<Cost> BranchAndCut::root_bound() const {
  if (discs_) return discs_->search().root_bound();
  if (!search_ || search_->root_bound() == -lp::kInfinity) return std::nullopt;
  return objective_.cost_of(search_->root_bound());
}

}  // namespace treecast::cover
