#include "cover/primal/late_tree_repair.hpp"

namespace treecast::cover {

LateTreeRepair::LateTreeRepair(Run& run)
    : run_(run),
      parameters_(run.config().parameters(run.network())),
      windows_(run.network()),
      search_(run.network(), windows_, parameters_, run.budget(), run.config().seed) {}

void LateTreeRepair::repair(const std::vector<int>& arcs) {
  if (run_.is_over() || !search_.start_from(arcs)) return;
  if (run_.config().switches.local_search && parameters_.repair_sweeps > 0) {
    search_.improve(parameters_.repair_sweeps, static_cast<std::int64_t>(parameters_.sweep_work),
                    run_.incumbent().bound());
  }
  run_.offer(search_.best().arcs);
}

}  // namespace treecast::cover
