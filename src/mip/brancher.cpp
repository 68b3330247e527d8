#include "mip/brancher.hpp"

#include <algorithm>
#include <cmath>

namespace treecast::mip {
namespace {

double score(const Choice& choice) {
  constexpr double kLeastGain = 1e-6;
  return std::max(choice.gain[0], kLeastGain) * std::max(choice.gain[1], kLeastGain);
}

}  // namespace

void Pseudocosts::record(int key, int side, double distance, double gain) {
  if (!std::isfinite(gain) || distance < 1e-6) return;
  if (key >= size_of(by_key_)) by_key_.resize(key + 1);
  for (Mean* mean : {&by_key_[key][side], &overall_[side]}) {
    mean->sum += std::max(gain, 0.0) / distance;
    ++mean->count;
  }
}

double Pseudocosts::estimate(int key, int side, double distance) const {
  const bool known = key < size_of(by_key_) && by_key_[key][side].count > 0;
  const Mean& mean = known ? by_key_[key][side] : overall_[side];
  return distance * (mean.count > 0 ? mean.sum / mean.count : 1);
}

int Pseudocosts::observations(int key) const {
  return key < size_of(by_key_) ? std::min(by_key_[key][0].count, by_key_[key][1].count) : 0;
}

void Brancher::probe(const Branching& branching, const Domain& domain, double cutoff,
                     Choice& choice) {
  lp::Simplex& simplex = relaxation_.simplex();
  const double before = simplex.working_objective();
  choice.probed = true;
  for (int side = 0; side < 2; ++side) {
    Domain narrowed = domain;
    if (!narrowed.narrow({branching.cases[side], size_of(domain.columns)}, relaxation_.lineage())) {
      choice.closed[side] = true;
      continue;
    }
    relaxation_.set_bounds(narrowed);
    const lp::Outcome outcome =
        simplex.solve({cutoff, settings_.probe_iterations, [&] { return budget_.exhausted(); }},
                      lp::Finish::perturbed);
    if (outcome == lp::Outcome::cutoff ||
        (outcome == lp::Outcome::infeasible && simplex.infeasibility_is_proved())) {
      choice.closed[side] = true;
    }
    if (outcome != lp::Outcome::infeasible && outcome != lp::Outcome::failed) {
      choice.gain[side] = simplex.working_objective() - before;
      pseudocosts_.record(branching.key, side, branching.distance[side], choice.gain[side]);
    }
    relaxation_.set_bounds(domain);
    simplex.rollback();
  }
}

Choice Brancher::choose(const std::vector<Branching>& candidates, const Domain& domain,
                        double cutoff) {
  std::vector<Choice> choices(candidates.size());
  for (int k = 0; k < size_of(candidates); ++k) {
    choices[k].candidate = k;
    for (int side = 0; side < 2; ++side) {
      choices[k].gain[side] =
          pseudocosts_.estimate(candidates[k].key, side, candidates[k].distance[side]);
    }
  }
  std::ranges::stable_sort(choices, std::greater(), score);

  const Choice* best = nullptr;
  int probes = 0;
  int since_best = 0;
  for (Choice& choice : choices) {
    const Branching& branching = candidates[choice.candidate];
    if (settings_.probes && pseudocosts_.observations(branching.key) < settings_.reliability &&
        size_of(choices) > 1) {
      if (probes == settings_.most_probes || budget_.exhausted()) break;
      if (probes++ == 0) relaxation_.simplex().checkpoint();
      probe(branching, domain, cutoff, choice);
      if (choice.closed[0] || choice.closed[1]) return choice;
    }
    if (best == nullptr || score(choice) > score(*best)) {
      best = &choice;
      since_best = 0;
    } else if (++since_best >= settings_.lookahead) {
      break;
    }
  }
  return best != nullptr ? *best : choices.front();
}

}  // namespace treecast::mip
