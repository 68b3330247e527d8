// The techniques for plain graphs, on grids that are large enough for them to fire.

#include "cover/bound/presolve.hpp"
#include "fuzz/pareto_oracle.hpp"
#include "graph/paths.hpp"
#include "heuristics/plain_annealing.hpp"
#include "reduce/tests.hpp"
#include "support.hpp"
#include "transform/instance.hpp"

namespace treecast::test {

namespace {

/// Some have few distinct costs and so many ties, some free links, and some costs that are not
/// whole.
Problem draw_grid(Random& random, int width, int terminals) {
  const int kind = random.below(4);
  const auto cost = [&]() -> double {
    if (kind == 0) return random.between(1, 3);
    if (kind == 1) return random.between(0, 9);
    return kind == 2 ? random.between(50, 99) : random.uniform(0.1, 1);
  };
  std::vector<Link> links;
  for (int v = 0; v < width * width; ++v) {
    const bool has_right = v % width + 1 < width;
    const bool has_below = v + width < width * width;
    if (has_right) links.push_back({v, v + 1, cost()});
    if (has_below && (v % width == 0 || random.chance(0.7)))
      links.push_back({v, v + width, cost()});
    if (has_right && has_below && random.chance(0.1)) links.push_back({v, v + width + 1, cost()});
  }
  std::vector<int> nodes = indices(width * width);
  random.shuffle(nodes);
  Problem problem = graph(width * width, links, {nodes.begin() + 1, nodes.begin() + terminals});
  problem.source = nodes.front();
  return problem;
}

/// By the oracle, which shares no code with the solver.
double optimum_of(const Network& network) {
  if (network.destinations().empty()) return 0;
  Problem problem = graph(network.node_count(), {}, network.destinations());
  problem.source = network.source();
  for (const Arc& arc : network.arcs()) problem.links.push_back({arc.tail, arc.head, arc.cost});
  const std::optional<Result> optimum = fuzz::optimum_by_pareto_fronts(problem);
  return optimum ? *optimum->objective : kInfiniteCost;
}

/// No good tree before the LP, so that the tests by reduced costs must keep the optimum.
Options without_shortcuts() {
  return with("auto", {{"local-search", false},
                       {"subset-search", false},
                       {"recombination", false},
                       {"cluster-tables", false},
                       {"bottleneck-distance", false}});
}

}  // namespace

TEST_CASE("extended tests and node replacement keep the optimum, and deeper ones remove more") {
  std::map<int, int> arcs_left;
  int replaced = 0;
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const Problem problem = draw_grid(random, random.between(3, 6), random.between(2, 5));
    const Instance instance(problem);
    const double optimum = optimum_of(instance.network());
    for (const int depth : {0, 1, 5}) {
      CAPTURE(seed, depth);
      reduce::Graph graph(instance.network());
      if (problem.links.front().cost == std::round(problem.links.front().cost) && seed % 2 == 0)
        graph.break_ties(1, seed);
      reduce::Extension extension(graph, nullptr, {3, 24, depth, 4, 200});
      reduce::apply_extended_tests(graph, extension, Budget());
      arcs_left[depth] += graph.size().arcs;
      const int edges = graph.edge_count();
      reduce::apply_node_replacement(graph, extension, nullptr, 5, Budget());
      replaced += graph.edge_count() - edges;
      REQUIRE(optimum_of(graph.snapshot(graph.source()).network) == near(optimum));
    }
  }
  CHECK(arcs_left[1] < 0.9 * arcs_left[0]);
  CHECK(arcs_left[5] < 0.9 * arcs_left[1]);
  CHECK(replaced > 200);
}

TEST_CASE("of two equal paths, the extended tests drop just one once ties are broken") {
  const Problem problem = graph(4, {{0, 1, 1}, {1, 3, 1}, {0, 2, 1}, {2, 3, 1}}, {3});
  const Instance instance(problem);
  for (const Cost step : {0, 1}) {
    reduce::Graph square(instance.network());
    square.break_ties(step, 1);
    reduce::Extension extension(square, nullptr, {3, 24, 5, 4, 200});
    reduce::apply_extended_tests(square, extension, Budget());
    CHECK(square.size().arcs == (step > 0 ? 4 : 8));
    CHECK(optimum_of(square.snapshot(square.source()).network) == 2);
  }
}

TEST_CASE("a pair of edges is ruled out by a path that is shorter than both together") {
  const Problem problem = graph(3, {{0, 1, 2}, {1, 2, 2}, {0, 2, 3}}, {2});
  const Instance instance(problem);
  reduce::Graph triangle(instance.network());
  const std::vector<int> pair = triangle.incident(1);
  CHECK(reduce::Extension(triangle, nullptr, {3, 24, 0, 4, 200}).rules_out_star(1, pair));
}

TEST_CASE("reduced costs rule an edge out only once every way on from it exceeds the room") {
  // A path 0-1-2-3 between two terminals, each of whose arcs has a reduced cost of 1.
  const Problem problem = graph(4, {{0, 1, 5}, {1, 2, 5}, {2, 3, 5}}, {3});
  const Instance instance(problem);
  reduce::Graph path(instance.network());
  reduce::ReducedCosts reduced{{3, {1, 1}}, {0, 0, 0, 0}, {0, 0, 0, 0}, 1.5};
  const auto rules_out = [&](int depth) {
    return reduce::Extension(path, &reduced, {3, 24, depth, 4, 200}).rules_out_edge(1);
  };
  CHECK_FALSE(rules_out(0));
  CHECK(rules_out(1));
  reduced.room = 3;
  CHECK_FALSE(rules_out(5));
}

TEST_CASE("a plain graph has the oracle's optimum, under audit too, with and without restarts") {
  int restarts = 0;
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = draw_grid(random, random.between(6, 9), random.between(5, 8));
    const Result optimum = *fuzz::optimum_by_pareto_fronts(problem);
    Options restarting = without_shortcuts();
    restarting.switches["dual-ascent"] = false;
    restarting.parameters = {{"restart-work", 0},
                             {"restart-share", 1},
                             {"replacement-degree", 3},
                             {"extension-depth", 0}};
    for (Options options : {with("auto"), without_shortcuts(), restarting}) {
      const Result result = solve(problem, options);
      REQUIRE(result.status == Status::optimal);
      REQUIRE(*result.objective == near(*optimum.objective));
      restarts += count_of(result, "restarts") > 0 ? 1 : 0;
      options.debug_solution = optimum;
      REQUIRE(*solve(problem, options).objective == near(*optimum.objective));
    }
  }
  CHECK(restarts >= 5);
}

TEST_CASE("a fee that each destination must pay changes the optimum by just that") {
  for (int seed = 0; seed < 10; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = draw_grid(random, 6, 6);
    for (Link& link : problem.links) {
      for (const int end : {link.from, link.to})
        link.cost += 1e5 * static_cast<double>(std::ranges::count(problem.destinations, end));
    }
    const double optimum = *fuzz::optimum_by_pareto_fronts(problem)->objective;
    const Result result = solve(problem, by_search_alone());
    REQUIRE(result.status == Status::optimal);
    REQUIRE(*result.objective == Approx(optimum).epsilon(1e-9));
    REQUIRE(lp_bound(problem, by_search_alone()) > 5e5);
  }
}

TEST_CASE("annealing a plain graph keeps a tree at its stated cost, and nears the optimum") {
  const Parameters parameters(ProblemKind::wired);
  int optimal = 0;
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = draw_grid(random, 8, 6);
    const Instance instance(problem);
    const Network& network = instance.network();
    std::optional annealing = heuristics::PlainAnnealing::of(network, parameters);
    REQUIRE(annealing);
    annealing->start_from({arcs_to_destinations(network, cheapest_paths(network).parent)});
    for (int step = 0; step < 1000; ++step)
      annealing->step(step < 500 ? 0.05 * annealing->best_cost() : 0, random);
    const Tree best = annealing->take_best();
    REQUIRE(best.cost == near(annealing->best_cost()));
    REQUIRE(tree_within(network, best.arcs));
    optimal += best.cost == near(*solve(problem, with("auto")).objective) ? 1 : 0;
  }
  CHECK(optimal >= 34);
  Problem one_way = graph(3, {{0, 1, 1}, {1, 2, 1}}, {2});
  one_way.links.back().directed = true;
  CHECK_FALSE(heuristics::PlainAnnealing::of(Instance(one_way).network(), parameters));
}

}  // namespace treecast::test
