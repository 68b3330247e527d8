#include "cover/horizons.hpp"

#include "util/parallel.hpp"

namespace treecast::cover {

Horizons::Horizons(const Network& network, const Windows& windows, int threads,
                   const Budget& budget)
    : windows_(windows) {
  constexpr double kMostArcScans = 5e7;
  const std::vector<int>& destinations = network.destinations();
  const double scans =
      static_cast<double>(destinations.size()) * (network.arc_count() + network.node_count());
  if (!network.timed() || scans > kMostArcScans) return;
  tables_.resize(network.node_count());
  parallel_for(size_of(destinations), threads, [&](int k, int /*worker*/) {
    if (!budget.exhausted())
      tables_[destinations[k]] = latest_times(network, {&destinations[k], 1});
  });
}

}  // namespace treecast::cover
