#include "cover/bound/ascent_bound.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cover/bound/elimination.hpp"
#include "cover/observe/vocabulary.hpp"
#include "util/words.hpp"

namespace treecast::cover {

void AscentBound::ascend(KeepRows keep_rows) {
  const Expansion& expansion = model_.expansion();
  const std::pair size{expansion.living_columns(), expansion.copy_count()};
  if (std::exchange(ascended_at_, size) == size && keep_rows == KeepRows::no) return;
  ascent_ = dual_ascent(model_, keep_rows, run_.budget());
  const Cost whole_bound = model_.reduced().offset + ascent_.bound;
  const Cost bound = std::min(whole_bound, run_.incumbent().cost());
  if (bound > run_.incumbent().bound() && run_.reporter().wants(Step::Kind::bound)) {
    run_.reporter().tell(
        {.kind = Step::Kind::bound,
         .text = fmt::format("Dual ascent gives the bound {:.12g}: it charges, in turn, for "
                             "entering each set around a destination.",
                             bound),
         .value = bound});
  }
  run_.raise_bound(whole_bound);
}

void AscentBound::ascend_on_finer_copies() {
  const Parameters& parameters = model_.parameters();
  ascend();
  Cost best = ascent_.bound;
  const int most_rounds =
      std::min(parameters.ascent_refinements,
               parameters.ascent_columns / std::max(model_.expansion().living_columns(), 1));
  for (int round = 0, idle = 0; round < most_rounds && idle < parameters.ascent_idle_rounds;
       ++round) {
    eliminate();
    if (!refine()) return;
    ascend();
    const Cost gap = run_.incumbent().cost() - model_.reduced().offset - best;
    idle = ascent_.bound > best + parameters.ascent_gain * gap ? 0 : idle + 1;
    best = std::max(best, ascent_.bound);
  }
}

void AscentBound::eliminate() {
  if (!run_.config().switches.elimination || run_.is_over()) return;
  const Cost room = run_.incumbent().cutoff() - model_.reduced().offset - ascent_.bound;
  const std::vector<ColumnId> useless = useless_columns(model_.expansion(), ascent_.reduced, room);
  if (!useless.empty() && run_.reporter().wants(Step::Kind::fixing)) {
    const CoverVocabulary words(model_, run_.reporter());
    Listing names;
    for (const ColumnId j : useless) names.add([&] { return words.column(j.index()); });
    run_.reporter().tell({Step::Kind::fixing,
                          "Drop " + names.text() +
                              ": by the ascent's reduced costs, no better tree has any of them."});
  }
  for (const ColumnId j : useless) model_.kill(j);
  if (debug_solution_ != nullptr) debug_solution_->columns("an elimination after dual ascent");
}

/// Adds copies where the ascent's paths are late; false if none is.
bool AscentBound::refine() {
  if (!model_.network().timed() || run_.is_over()) return false;
  const int before = model_.expansion().copy_count();
  model_.refine(late_arrivals(model_.expansion(), ascent_));
  return model_.expansion().copy_count() > before;
}

void AscentBound::guide(TreeFinder& trees, double sweeps) const {
  if (run_.is_over()) return;
  ByColumn<double> used_up(ascent_.reduced.size(), 0);
  for (const ColumnId j : used_up.ids()) {
    if (ascent_.reduced[j] == 0) used_up[j] = model_.parameters().ascent_discount;
  }
  trees.search(guide_by(model_.expansion(), used_up), sweeps);
}

}  // namespace treecast::cover
