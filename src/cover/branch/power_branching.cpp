#include "cover/branch/power_branching.hpp"

#include "cover/branch/candidates.hpp"
#include "cover/branch/power_split.hpp"
#include "cover/model/question.hpp"

namespace treecast::cover {

std::vector<mip::Branching> power_branchings(const Expansion& expansion, ColumnValues x,
                                             const mip::Domain& domain, double tolerance) {
  Candidates candidates(domain);
  std::vector<PowerShare> levels;
  for (int node = 0; node < expansion.network().node_count(); ++node) {
    levels.clear();
    for (const CopyId c : expansion.copies_of(node)) {
      for (const ColumnId j : expansion.copy(c).columns) {
        if (x[j] > 0) levels.push_back({expansion.column(j).cost, x[j]});
      }
    }
    const std::optional<PowerSplit> split = split_powers(levels, tolerance);
    if (!split) continue;
    mip::Branching branching{.question = question(Asks::power_of_node, node),
                             .distance = split->distance,
                             .threshold = split->threshold};
    for (const CopyId c : expansion.copies_of(node)) {
      for (const ColumnId j : expansion.copy(c).columns)
        candidates.forbid(j, branching.cases[expansion.column(j).cost >= split->threshold ? 0 : 1]);
    }
    candidates.add(std::move(branching), node);
  }
  return candidates.take();
}

}  // namespace treecast::cover
