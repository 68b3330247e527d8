#include "cover/primal/tree_finder.hpp"

#include <algorithm>

#include "util/parallel.hpp"

namespace treecast::cover {
TreeFinder::TreeFinder(Run& run, const CoverModel& model, std::uint64_t seed)
    : run_(run), model_(model), tried_arcs_(model.network().arc_count(), 0) {
  searches_.reserve(model.parameters().local_searches);
  for (int k = 0; k < model.parameters().local_searches; ++k) {
    searches_.emplace_back(model.network(), model.first_windows(), model.parameters(), run.budget(),
                           mix(mix(run.config().seed) + seed) + k);
  }
}

void TreeFinder::run_searches(double sweeps,
                              const std::function<bool(heuristics::LocalSearch&, int)>& begin) {
  std::vector<char> has_tree(size_of(searches_), 0);
  parallel_for(size_of(searches_), run_.config().threads, [&](int k, int /*worker*/) {
    if (run_.budget().exhausted() || !begin(searches_[k], k)) return;
    has_tree[k] = 1;
    if (run_.config().switches.local_search && sweeps > 0) {
      searches_[k].improve(
          sweeps,
          static_cast<std::int64_t>(std::min(sweeps * model_.parameters().sweep_work,
                                             model_.parameters().local_search_work)),
          run_.incumbent().bound() - model_.reduced().offset);
    }
  });
  for (int k = 0; k < size_of(searches_); ++k) {
    if (!has_tree[k]) continue;
    for (const int a : searches_[k].best().arcs) tried_arcs_[a] = 1;
    if (best_ && searches_[k].best().cost >= best_->cost) continue;
    best_ = searches_[k].best();
    run_.offer(model_.reduced(), best_->arcs);
  }
}

void TreeFinder::search(const std::vector<float>& guide, double sweeps) {
  run_searches(sweeps, [&](heuristics::LocalSearch& search, int k) {
    // One follows the guide closely, and the others stray.
    return search.construct(guide, k == 0 ? 0.01 : model_.parameters().first_tree_noise);
  });
}

void TreeFinder::intensify(double sweeps, const std::vector<int>& start) {
  if (start.empty() && !best_) return;
  const std::vector<int>& arcs = start.empty() ? best_->arcs : start;
  run_searches(sweeps,
               [&](heuristics::LocalSearch& search, int /*k*/) { return search.start_from(arcs); });
}

void TreeFinder::adopt_incumbent() {
  const Network& network = model_.network();
  if (!network.wireless() || !best_ || best_->cost <= run_.incumbent().cost()) return;
  const std::vector<Cost> power = powers_of(run_.network(), run_.incumbent().tree()->arcs);
  std::vector<int> open = indices(network.arc_count());
  std::erase_if(open, [&](int a) { return network.arc(a).cost > power[network.arc(a).tail]; });
  intensify(model_.parameters().improving_sweeps, open);
}

std::int64_t TreeFinder::work() const {
  std::int64_t total = 0;
  for (const heuristics::LocalSearch& search : searches_) total += search.work();
  return total;
}

std::vector<float> guide_by(const Expansion& expansion, ColumnValues weight) {
  // Never quite free, so that true costs still break the ties.
  constexpr float kLeastFactor = 0.01F;
  std::vector<float> guide(expansion.network().arc_count(), 1);
  for (const ColumnId j : weight.ids()) {
    if (weight[j] <= 0) continue;
    for (const int a : expansion.opened_by(j)) {
      guide[a] = std::max(guide[a] - static_cast<float>(weight[j]), kLeastFactor);
    }
  }
  return guide;
}

}  // namespace treecast::cover
