#include "cover/primal/few_relays.hpp"

#include <algorithm>

#include "heuristics/local_search.hpp"
#include "run/outcome.hpp"
#include "util/parallel.hpp"

namespace treecast::cover {
namespace {

/// Those of the fastest paths are among them, so there is a tree.
ReducedNetwork with_few_relays(const Network& network, int most_arcs) {
  std::vector<char> may_send(network.node_count(), 0);
  for (const int a : arcs_to_destinations(network, fastest_paths(network).parent))
    may_send[network.arc(a).tail] = 1;
  std::vector<int> nodes = indices(network.node_count());
  std::ranges::stable_sort(nodes, {}, [&](int node) {
    return network.in(node).empty() ? kNever : Time{network.arc(network.in(node).front()).time};
  });
  for (const int node : nodes) {
    if ((most_arcs -= network.out(node).size()) < 0) break;
    may_send[node] = 1;
  }
  std::vector<char> kept;
  kept.reserve(network.arc_count());
  for (const Arc& arc : network.arcs()) kept.push_back(may_send[arc.tail]);
  return without_other_arcs(network, kept);
}

}  // namespace

bool is_large_with_limit(const Run& run) {
  const Network& network = run.network();
  return network.wireless() && network.timed() &&
         network.arc_count() >= run.config().parameters(network).large_limited_arcs;
}

void search_with_few_relays(Run& run) {
  if (!is_large_with_limit(run) || !run.config().switches.local_search || run.is_over()) return;
  const Parameters& parameters = run.config().parameters(run.network());
  const ReducedNetwork part = with_few_relays(run.network(), parameters.large_limited_arcs / 2);
  const Windows windows(part.network);
  std::vector<heuristics::LocalSearch> searches;
  searches.reserve(parameters.local_searches);
  for (int k = 0; k < parameters.local_searches; ++k)
    searches.emplace_back(part.network, windows, parameters, run.budget(),
                          mix(run.config().seed) + k);
  std::vector<char> has_tree(searches.size(), 1);
  // A short turn first, for a run that is soon stopped.
  for (const bool is_first : {true, false}) {
    parallel_for(size_of(searches), run.config().threads, [&](int k, int /*worker*/) {
      if (is_first) has_tree[k] = static_cast<char>(searches[k].construct({}, 0.1));
      const double work = parameters.few_relays_work * (is_first ? 0.15 : 0.85);
      if (has_tree[k])
        searches[k].improve(parameters.heuristic_sweeps * 10, static_cast<std::int64_t>(work) + 1);
    });
    for (const int k : marked(has_tree)) run.offer(part, searches[k].best().arcs);
    report_progress(run, Progress::Cause::solution);
  }
}

}  // namespace treecast::cover
