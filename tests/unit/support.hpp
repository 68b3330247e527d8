#pragma once

#include <catch2/catch.hpp>
#include <string>

#include "fuzz/brute_force.hpp"
#include "fuzz/draw.hpp"
#include "fuzz/draw_options.hpp"
#include "fuzz/judge.hpp"
#include "run/search_adapter.hpp"
#include "treecast/treecast.hpp"

namespace treecast::test {

using Catch::Contains;

/// AddressSanitizer makes each draw ten times as slow, so under it the longest tests take a third.
constexpr int draws(int count) {
#ifdef __SANITIZE_ADDRESS__
  return count / 3;
#else
  return count;
#endif
}

inline Approx near(double value) { return Approx(value).epsilon(1e-7).margin(1e-9); }

inline std::string in_project(const std::string& path) {
  return std::string(TREECAST_ROOT) + "/" + path;
}

/// Nodes 1 to `count`, with node 1 as the source. Links and destinations count from 0.
inline Problem graph(int count, std::vector<Link> links, std::vector<int> destinations) {
  Problem problem{.links = std::move(links), .destinations = std::move(destinations)};
  for (int v = 1; v <= count; ++v) problem.nodes.push_back({std::to_string(v)});
  return problem;
}

/// A broadcast from the first point.
inline Problem layout(const std::vector<Position>& points) {
  Problem problem = graph(size_of(points), {}, indices(size_of(points)));
  for (int v = 0; v < size_of(points); ++v) problem.nodes[v].position = points[v];
  problem.wireless = true;
  return problem;
}

inline Options with(const std::string& method, std::map<std::string, bool> switches = {}) {
  return {.method = method, .threads = 1, .switches = std::move(switches)};
}

/// The default method with nothing before the LP.
inline Options by_search_alone() {
  Options options = with("auto");
  for (const char* name :
       {"level-dominance", "degree-tests", "path-dominance", "bottleneck-distance",
        "nearest-vertex", "extended-tests", "node-replacement", "cluster-tables", "blocks",
        "dual-ascent", "local-search", "subset-search", "prize-tests", "two-way-form"}) {
    options.switches[name] = false;
  }
  return options;
}

inline double violation(const lp::Row& row, const std::vector<double>& x) {
  return mip::SummedPoint(x).violation(mip::segmented(row));
}

inline mip::Tuning default_tuning() { return search_tuning(Parameters(ProblemKind::other)); }

/// What the method counted under this name.
inline std::int64_t count_of(const Result& result, const std::string& name) {
  const auto found = std::ranges::find(result.counts, name, &Statistics::Count::first);
  return found != result.counts.end() ? found->second : 0;
}

inline double lp_bound(const Problem& problem, Options options) {
  options.relax = true;
  const Result result = solve(problem, options);
  REQUIRE(result.status == Status::relaxed);
  return *result.lower_bound;
}

}  // namespace treecast::test
