// Limits that bind little or not at all, on networks too large for brute force.

#include "methods/tighter_solve.hpp"
#include "support.hpp"

namespace treecast::test {

namespace {

double worst_path(const Problem& problem, const Result& result) {
  return std::ranges::max(routes(problem, result), {}, &Route::value).value;
}

Problem with_hops(Problem problem, int hops) {
  problem.max_hops = hops;
  return problem;
}

/// None of the techniques that these cases are about.
Options plain_search() {
  return with("auto", {{"unlimited-search", false},
                       {"stabilised-cuts", false},
                       {"pricing", false},
                       {"lanes", false},
                       {"region-branching", false}});
}

/// Many nodes, in lanes that must ask for their copies.
Options branching_early(bool is_loose) {
  Options options = with("auto", {{"local-search", false},
                                  {"early-copies", is_loose},
                                  {"unlimited-search", is_loose},
                                  {"dual-ascent", false},
                                  {"recombination", false}});
  for (const char* name : {"root-tailing-rounds", "node-tailing-rounds", "round-gain-share",
                           "loose-columns", "pricing-start", "least-priced-columns"})
    options.parameters[name] = 0;
  options.parameters.insert(
      {{"nodes-before-lanes", 1}, {"lane-count", 2}, {"loose-price", 1}, {"loose-gap-share", 1e6}});
  return options;
}

}  // namespace

TEST_CASE("a limit that the optimum meets adds no copy and no iteration") {
  int searched = 0;
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    const Problem free = generate(PowerRecipe{.nodes = 36, .seed = seed});
    const Result unlimited = solve(free, with("auto"));
    const auto depth = static_cast<int>(worst_path(with_hops(free, 34), unlimited));
    const Result result = solve(with_hops(free, depth + 3), with("auto"));
    REQUIRE(result.status == Status::optimal);
    REQUIRE(result.objective == unlimited.objective);
    CHECK(count_of(result, "time copies") == 0);
    CHECK(result.iterations <= unlimited.iterations);
    searched += result.iterations > 0 ? 1 : 0;
  }
  CHECK(searched > 3);
}

TEST_CASE("every way to search under a limit finds the same optimum, and keeps it under audit") {
  int refined_in_lanes = 0;
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    const Problem problem =
        seed % 3 == 0   ? generate(StreetsRecipe{.nodes = 100, .destinations = 20, .seed = seed})
        : seed % 3 == 1 ? with_hops(generate(PowerRecipe{.nodes = 20, .seed = seed}), 5)
                        : generate(ReliabilityRecipe{.nodes = 20, .alpha = 0.55, .seed = seed});
    const Result plain = solve(problem, plain_search());
    for (Options options : {with("auto"), branching_early(false), branching_early(true)}) {
      const Result result = solve(problem, options);
      REQUIRE(result.status == Status::optimal);
      REQUIRE(result.objective == plain.objective);
      if (count_of(result, "turns of the lanes") > 0 && count_of(result, "time copies") > 0)
        ++refined_in_lanes;
      options.debug_solution = plain;
      REQUIRE(solve(problem, options).objective == plain.objective);
    }
  }
  CHECK(refined_in_lanes >= 6);
}

TEST_CASE("lanes that ask for copies give the same result on any threads", "[threads]") {
  for (const bool is_loose : {false, true}) {
    const Problem problem = with_hops(generate(PowerRecipe{.nodes = 20, .seed = 0}), 5);
    Options options = branching_early(is_loose);
    const Result single = solve(problem, options);
    REQUIRE(count_of(single, "turns of the lanes") > 2);
    options.threads = 3;
    CHECK(fuzz::without_time(solve(problem, options)) == fuzz::without_time(single));
  }
}

TEST_CASE("the root does not branch while its loop is slow and its gap is wide") {
  const Problem problem = read_problem(in_project("tests/samples/hard/slow-first-rounds.stp"));
  Options options = with("auto");
  options.limits.nodes = 5;
  CHECK(solve(problem, options).status == Status::optimal);
  // Without a copy for each arrival, the first rounds gain next to nothing.
  options.parameters["all-copies-times"] = 0;
  const Result result = solve(problem, options);
  CHECK(result.status == Status::optimal);
  CHECK(result.objective == 391);
}

TEST_CASE("a tighter limit starts from the looser one's bound and tree") {
  const Problem free = generate(PowerRecipe{.nodes = 30, .seed = 2});
  const Result looser = solve(with_hops(free, 6), with("auto"));
  const Problem problem = with_hops(free, 5);
  Options at_once = with("auto", {{"dual-ascent", false}, {"local-search", false}});
  at_once.limits.nodes = 0;
  CHECK(*solve(problem, at_once).lower_bound < 0.99 * *looser.objective);
  CHECK(*solve_tighter(problem, at_once, looser).lower_bound == near(*looser.objective));
  CHECK(solve_tighter(problem, with("auto"), looser).objective ==
        solve(problem, with("auto")).objective);
}

TEST_CASE("a street grid is connected, joins only neighbours, and has the slack it was asked for") {
  for (const int nodes : {2, 3, 7, 100, 110}) {
    CAPTURE(nodes);
    Problem problem = generate(StreetsRecipe{.nodes = nodes, .slack = 0.25, .seed = 5});
    const auto width = static_cast<int>(std::sqrt(nodes));
    for (const Link& link : problem.links)
      REQUIRE((link.to == link.from + width || (link.to == link.from + 1 && link.to % width != 0)));
    problem.max_delay = *problem.max_delay / 1.25;
    CHECK(solve(problem).status == Status::optimal);
    problem.max_delay = *problem.max_delay - 1;
    CHECK(solve(problem).status == Status::infeasible);
  }
  CHECK(generate(StreetsRecipe{.nodes = 100}).links.size() == 144);
  CHECK_THROWS_AS(generate(StreetsRecipe{.slack = -1}), InputError);
}

}  // namespace treecast::test
