#include "cover/bound/workspace.hpp"

#include <fmt/format.h>

#include "cover/bound/elimination.hpp"
#include "cover/observe/vocabulary.hpp"
#include "util/words.hpp"

namespace treecast::cover {

Workspace::Workspace(Run& owner, ReducedNetwork reduced, Windows its_windows, std::uint64_t seed)
    : run(owner),
      stage(std::move(reduced)),
      windows(std::move(its_windows)),
      latest_times(stage.network, windows, run.threads(), run.budget()),
      expansion(stage.network, windows),
      finder(run, stage, windows, seed) {
  if (run.is_audited()) witness.emplace(run, stage, expansion);
}

void Workspace::ascend(bool keep_rows) {
  expansion.update_hops();
  const std::pair size{expansion.living_columns(), expansion.copy_count()};
  if (std::exchange(ascended_at_, size) == size && !keep_rows) return;
  ascent = dual_ascent(expansion, latest_times, keep_rows, run.budget());
  const Cost bound = std::min(stage.offset + ascent.bound, run.best_cost());
  if (bound > run.bound() && run.wants(Step::Kind::bound)) {
    run.tell({.kind = Step::Kind::bound,
              .text = fmt::format("Dual ascent gives the bound {:.12g}: it charges, in turn, for "
                                  "entering each set around a destination.",
                                  bound),
              .value = bound});
  }
  run.raise_bound(stage.offset + ascent.bound);
}

void Workspace::eliminate() {
  if (!run.switches().elimination || run.is_over()) return;
  const Cost room = run.cutoff() - stage.offset - ascent.bound;
  const std::vector<int> useless = useless_columns(expansion, ascent.reduced, room);
  if (!useless.empty() && run.wants(Step::Kind::fixing)) {
    Listing names;
    for (const int j : useless) names.add([&] { return CoverVocabulary(*this).column(j); });
    run.tell({Step::Kind::fixing,
              "Drop " + names.text() +
                  ": by the ascent's reduced costs, no better tree has any of them."});
  }
  for (const int j : useless) expansion.kill(j);
  if (witness) witness->columns("an elimination after dual ascent");
  expansion.update_hops();
}

bool Workspace::refine() {
  if (!stage.network.timed() || run.is_over()) return false;
  const int before = expansion.copy_count();
  expansion.refine(late_arrivals(expansion, ascent));
  expansion.update_hops();
  return expansion.copy_count() > before;
}

void Workspace::search_by_ascent(double sweeps) {
  if (run.is_over()) return;
  constexpr double kDiscount = 0.8;
  std::vector<double> used_up(ascent.reduced.size());
  for (int j = 0; j < size_of(used_up); ++j) used_up[j] = ascent.reduced[j] == 0 ? kDiscount : 0;
  finder.search(guide_by(expansion, used_up), sweeps);
}

bool Workspace::narrow_windows() {
  if (!stage.network.timed()) return false;
  constexpr double kShareLeft = 0.85;
  const std::vector<char> living = living_arcs();
  const auto count = static_cast<int>(std::ranges::count(living, 1));
  if (count >= kShareLeft * arcs_of_windows_) return false;
  arcs_of_windows_ = count;
  const ReducedNetwork rest = without_other_arcs(stage.network, living);
  latest_times.compute(rest.network, run.threads(), run.budget());
  expansion.narrow(Windows(rest.network));
  expansion.update_hops();
  return true;
}

std::vector<char> Workspace::living_arcs() const {
  std::vector<char> living(stage.network.arc_count(), 0);
  for (int c = 0; c < expansion.copy_count(); ++c) {
    for (const CopyArc& hop : expansion.arcs_from(c)) living[hop.arc] = 1;
  }
  return living;
}

}  // namespace treecast::cover
