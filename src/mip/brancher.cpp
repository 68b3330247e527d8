#include "mip/brancher.hpp"

#include <algorithm>
#include <cmath>

#include "util/assert.hpp"

namespace treecast::mip {
namespace {

double score(const RatedBranching& choice) {
  constexpr double kLeastGain = 1e-6;
  return std::max(choice.gain[0], kLeastGain) * std::max(choice.gain[1], kLeastGain);
}

CutPtr branching_row_of(const Branching& branching, int known_columns) {
  Cut cut{
      .row = {.lower = 0}, .family = -1, .is_branching_row = true, .known_columns = known_columns};
  std::vector<int> columns;
  for (const BoundChange& change : branching.cases[0]) {
    TREECAST_ASSERT(!change.on_row && change.upper == 0,
                    "the first case forbids just the columns that the second needs one of");
    columns.push_back(change.index);
  }
  std::ranges::sort(columns);
  for (const int j : columns) cut.row.append(lp::Entry{j, 1});
  return std::make_shared<Cut>(std::move(cut));
}

}  // namespace

bool Brancher::needs_probe(const Branching& branching) const {
  // An estimate is probed without a branching's own row.
  if (relaxation_.is_estimating() &&
      (settings_.estimating->probe_passes == 0 || branching.requires_one))
    return false;
  return settings_.probes &&
         pseudocosts_.observations(branching.question) < settings_.tuning.probe_history;
}

/// Rows cannot join the LP between a checkpoint and its rollback, so the branching rows of all the
/// candidates that may be probed join it now, asking for nothing yet.
void Brancher::prepare_probes(const std::vector<Branching>& candidates,
                              std::vector<RatedBranching>& choices) {
  if (relaxation_.is_estimating()) return;
  const int rows = relaxation_.simplex().rows();
  int probes = 0;
  for (RatedBranching& choice : choices) {
    const Branching& branching = candidates[choice.candidate];
    if (!needs_probe(branching)) continue;
    if (probes++ == settings_.tuning.most_probes) break;
    if (!branching.requires_one) continue;
    choice.branching_row = branching_row_of(branching, relaxation_.splits().columns());
    relaxation_.add_cut(choice.branching_row);
  }
  if (relaxation_.simplex().rows() > rows)
    relaxation_.simplex().solve({.iterations = 0}, lp::Finish::perturbed);
  relaxation_.simplex().checkpoint();
}

Brancher::Trial Brancher::try_with_simplex(const Domain& narrowed, const Domain& domain,
                                           double cutoff) {
  lp::Simplex& simplex = relaxation_.simplex();
  const double before = simplex.working_objective();
  relaxation_.set_bounds(narrowed);
  const lp::Outcome outcome = simplex.solve(
      {cutoff, settings_.tuning.probe_iterations, [&] { return budget_.exhausted(); }},
      lp::Finish::perturbed);
  // The probe prices nothing in, so its proof may fail on the columns outside.
  Trial trial{(outcome == lp::Outcome::cutoff &&
               (!settings_.pricing || relaxation_.safe_bound().bound > cutoff)) ||
              (outcome == lp::Outcome::infeasible && relaxation_.infeasibility_is_proved())};
  if (outcome != lp::Outcome::infeasible && outcome != lp::Outcome::failed)
    trial.gain = simplex.working_objective() - before;
  relaxation_.set_bounds(domain);
  simplex.rollback();
  return trial;
}

Brancher::Trial Brancher::try_with_estimate(const Domain& narrowed, double cutoff) {
  ProximalSteps steps = settings_.estimating->steps;
  steps.passes = settings_.estimating->probe_passes;
  const auto [objective, bound] = relaxation_.probe_estimate(narrowed, steps);
  return {bound > cutoff, std::min(objective, cutoff) - relaxation_.objective()};
}

void Brancher::probe(const Branching& branching, const Domain& domain, double cutoff,
                     RatedBranching& choice) {
  for (int side = 0; side < 2; ++side) {
    Domain narrowed = domain;
    if (!narrowed.narrow(choice.restriction(branching, side, size_of(domain.columns)),
                         relaxation_.splits())) {
      choice.closed[side] = true;
      continue;
    }
    const Trial trial = relaxation_.is_estimating() ? try_with_estimate(narrowed, cutoff)
                                                    : try_with_simplex(narrowed, domain, cutoff);
    choice.closed[side] = trial.is_closed;
    if (!trial.gain) continue;
    choice.gain[side] = *trial.gain;
    pseudocosts_.record(branching.question, side, branching.distance[side], *trial.gain);
  }
}

RatedBranching Brancher::choose(const std::vector<Branching>& candidates, const Domain& domain,
                                double cutoff) {
  std::vector<RatedBranching> choices(candidates.size());
  for (int k = 0; k < size_of(candidates); ++k) {
    choices[k].candidate = k;
    for (int side = 0; side < 2; ++side) {
      choices[k].gain[side] =
          pseudocosts_.estimate(candidates[k].question, side, candidates[k].distance[side]);
    }
  }
  std::ranges::stable_sort(choices, std::greater(), score);

  const RatedBranching* best = nullptr;
  int probes = 0;
  int since_best = 0;
  for (RatedBranching& choice : choices) {
    const Branching& branching = candidates[choice.candidate];
    if (size_of(choices) > 1 && needs_probe(branching)) {
      if (probes == settings_.tuning.most_probes || budget_.exhausted()) break;
      if (probes++ == 0) prepare_probes(candidates, choices);
      probe(branching, domain, cutoff, choice);
      if (choice.closed[0] || choice.closed[1]) return choice;
    }
    if (best == nullptr || score(choice) > score(*best)) {
      best = &choice;
      since_best = 0;
    } else if (++since_best >= settings_.tuning.probe_lookahead) {
      break;
    }
  }
  RatedBranching chosen = best != nullptr ? *best : choices.front();
  const Branching& branching = candidates[chosen.candidate];
  if (branching.requires_one && !chosen.branching_row)
    chosen.branching_row = branching_row_of(branching, relaxation_.splits().columns());
  return chosen;
}

}  // namespace treecast::mip
