// The search over discs as a whole, against the simplex's search.

#include "support.hpp"

namespace treecast::test {

namespace {

Options by_simplex() { return with("auto", {{"disc-search", false}}); }

/// With no other way to finish early.
Options by_discs(std::map<std::string, double> parameters = {}) {
  Options options = with("auto", {{"subset-search", false}});
  options.parameters = std::move(parameters);
  options.parameters["disc-columns"] = 0;
  return options;
}

/// Short cut loops and chains leave gaps on small networks too.
Options branching_on_discs(int depth) {
  return by_discs({{"disc-depth", depth},
                   {"disc-root-rounds", 2},
                   {"disc-node-rounds", 1},
                   {"disc-separations", 1},
                   {"disc-tree-share", 0},
                   {"presolve-sweeps", 0}});
}

/// At decimal coordinates, whose equal distances differ in their last digits.
Problem grid(int columns, int rows) {
  std::vector<Position> points;
  for (int k = 0; k < columns * rows; ++k) {
    const int row = k / columns;
    points.push_back({0.3 * (k % columns) + 0.1, 0.3 * row + 0.7});
  }
  return layout(points);
}

}  // namespace

TEST_CASE("the search over discs agrees with the simplex's, and keeps the debug solution") {
  int branched = 0;
  for (int seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = seed % 3 == 0 ? fuzz::draw_problem(random, {18, true, LimitKind::none})
                                          : generate(PowerRecipe{26, seed % 3 == 1 ? 25 : 13, 2,
                                                                 static_cast<std::uint64_t>(seed)});
    const Result optimum = solve(problem, by_simplex());
    if (optimum.status != Status::optimal) continue;
    Options options = branching_on_discs(seed % 4);
    if (seed % 2 == 0) options.debug_solution = optimum;
    const Result result = solve(problem, options);
    CHECK(result.status == Status::optimal);
    CHECK(*result.objective == near(*optimum.objective));
    branched += static_cast<int>(result.nodes > 1 && count_of(result, "chains") > 0);
  }
  CHECK(branched >= 5);
}

TEST_CASE("it proves a grid whose optimal trees tie") {
  const Problem problem = grid(6, 4);
  const Result result = solve(problem, by_discs());
  CHECK(result.status == Status::optimal);
  CHECK(count_of(result, "chains") > 0);
  CHECK(*result.objective == near(*solve(problem, by_simplex()).objective));
}

TEST_CASE("chains close most of the gap that cover rows leave") {
  const Problem problem = generate(PowerRecipe{.nodes = 36, .seed = 2});
  const double plain = lp_bound(problem, with("auto"));
  Options options = by_discs();
  options.switches["pair-cuts"] = false;
  const Result result = solve(problem, options);
  REQUIRE(plain < 0.95 * *result.objective);
  CHECK(*result.root_bound > plain + 0.7 * (*result.objective - plain));
}

TEST_CASE("neither threads nor wide vectors change a search over discs", "[threads]") {
  const Problem problem = generate(PowerRecipe{.nodes = 36, .seed = 5});
  Options options = branching_on_discs(1);
  options.parameters["disc-tree-share"] = 0.15;
  const Result first = solve(problem, options);
  REQUIRE(first.nodes > 2);
  options.threads = 3;
  options.switches["wide-vectors"] = false;
  Result second = solve(problem, options);
  second.seconds = first.seconds;
  CHECK(to_json(second) == to_json(first));
}

TEST_CASE("it keeps a node limit with a true bound, and goes depth first to save memory") {
  const Problem problem = generate(PowerRecipe{.nodes = 36, .seed = 5});
  Options options = branching_on_discs(1);
  options.parameters["disc-open-mb"] = 0;
  const Result optimum = solve(problem, options);
  REQUIRE(optimum.status == Status::optimal);
  for (const int nodes : {0, 1, 2}) {
    options.limits.nodes = nodes;
    const Result result = solve(problem, options);
    CHECK(result.status == Status::node_limit);
    CHECK(result.nodes == nodes);
    CHECK(*result.lower_bound < *optimum.objective);
  }
}

}  // namespace treecast::test
