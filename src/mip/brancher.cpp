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
  return settings_.probes && !relaxation_.is_estimating() &&
         pseudocosts_.observations(branching.question) < settings_.tuning.probe_history;
}

/// Rows cannot join the LP between a checkpoint and its rollback, so the branching rows of all the
/// candidates that may be probed join it now, asking for nothing yet.
void Brancher::prepare_probes(const std::vector<Branching>& candidates,
                              std::vector<RatedBranching>& choices) {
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

void Brancher::probe(const Branching& branching, const Domain& domain, double cutoff,
                     RatedBranching& choice) {
  lp::Simplex& simplex = relaxation_.simplex();
  const double before = simplex.working_objective();

  for (int side = 0; side < 2; ++side) {
    Domain narrowed = domain;
    if (!narrowed.narrow(choice.restriction(branching, side, size_of(domain.columns)),
                         relaxation_.splits())) {
      choice.closed[side] = true;
      continue;
    }
    relaxation_.set_bounds(narrowed);
    const lp::Outcome outcome = simplex.solve(
        {cutoff, settings_.tuning.probe_iterations, [&] { return budget_.exhausted(); }},
        lp::Finish::perturbed);
    // The probe prices nothing in, so its proof may fail on the columns outside.
    if ((outcome == lp::Outcome::cutoff &&
         (!settings_.pricing || relaxation_.safe_bound().bound > cutoff)) ||
        (outcome == lp::Outcome::infeasible && relaxation_.infeasibility_is_proved())) {
      choice.closed[side] = true;
    }
    if (outcome != lp::Outcome::infeasible && outcome != lp::Outcome::failed) {
      choice.gain[side] = simplex.working_objective() - before;
      pseudocosts_.record(branching.question, side, branching.distance[side], choice.gain[side]);
    }
    relaxation_.set_bounds(domain);
    simplex.rollback();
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
