// The default method's techniques for deadlines, on networks large enough to need them.

#include "cover/model/latest_times.hpp"
#include "cover/separate/late_chains.hpp"
#include "support.hpp"
#include "transform/instance.hpp"

namespace treecast::test {

namespace {

Problem draw_timed(std::uint64_t seed) {
  if (seed % 2 == 0) return generate(ReliabilityRecipe{.nodes = 22, .alpha = 0.6, .seed = seed});
  return generate(DelayRecipe{.slack = 0.25, .seed = seed},
                  generate(GraphRecipe{120, 240, 40, seed}));
}

}  // namespace

TEST_CASE("latest times made in batches are those of one search for each destination",
          "[threads]") {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const Problem problem = draw_timed(seed);
    const Instance instance(problem);
    const Network& network = instance.network();
    const Windows windows(network);
    cover::LatestTimes tables(windows, lp::kInfinity);
    tables.compute(network, 2, Budget());
    for (const int destination : network.destinations()) {
      std::vector<Time> expected = latest_times(network, {&destination, 1});
      for (int v = 0; v < network.node_count(); ++v) {
        if (expected[v] < windows.earliest[v]) expected[v] = kNoTime;
      }
      REQUIRE(std::ranges::equal(tables.of(destination), expected));
    }
  }
}

TEST_CASE("only a chain that ends late gets copies") {
  // Nodes 1 and 3 can be reached at 10, and are at 60. From there, 2 is late and 4 is not.
  const Network network({{0, 1, 1, 60, 0},
                         {0, 1, 9, 10, 1},
                         {1, 2, 1, 50, 2},
                         {1, 2, 9, 5, 3},
                         {0, 3, 1, 60, 4},
                         {0, 3, 9, 10, 5},
                         {3, 4, 1, 30, 6}},
                        0, {kNoTime, kNoTime, 100, kNoTime, 100}, false);
  const cover::Expansion expansion(network, Windows(network));
  cover::ByColumn<double> x(expansion.column_count(), 0);
  for (const cover::ColumnId j : x.ids()) x[j] = expansion.column(j).cost == 1 ? 1 : 0;
  CHECK(cover::arrivals_on_late_chains(expansion, x,
                                       {.use = 0.02, .lateness = 0.4, .grain = 0.015}) ==
        std::vector<cover::NodeTime>{{1, 60}});
}

TEST_CASE("narrowed windows, early copies and recombination keep the optimum") {
  int refined = 0;
  for (std::uint64_t seed = 0; seed < draws(60); ++seed) {
    CAPTURE(seed);
    const Problem problem = draw_timed(seed);
    const Result plain =
        solve(problem,
              with("auto",
                   {{"window-updates", false}, {"early-copies", false}, {"recombination", false}}));
    Options options = with("auto", {{"local-search", seed % 4 < 2}});
    for (const bool audited : {false, true}) {
      if (audited) options.debug_solution = plain;
      const Result result = solve(problem, options);
      REQUIRE(result.status == Status::optimal);
      REQUIRE(result.objective == plain.objective);
      refined += result.iterations > 100 ? 1 : 0;
    }
  }
  CHECK(refined > draws(30));
}

}  // namespace treecast::test
