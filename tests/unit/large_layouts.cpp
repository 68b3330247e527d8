// What serves networks that are too large to prove: annealing, regions, near arcs and few relays.

#include "discs/region.hpp"
#include "discs/whole_layout.hpp"
#include "heuristics/bip.hpp"
#include "heuristics/power_annealing.hpp"
#include "problem/geometry.hpp"
#include "support.hpp"
#include "transform/layout_arcs.hpp"

namespace treecast::test {

namespace {

struct Costs : Observer {
  std::vector<double> trees;
  std::vector<double> bounds;

  void on_progress(const Progress& progress) override {
    if (progress.best && (trees.empty() || *progress.best < trees.back()))
      trees.push_back(*progress.best);
    bounds.push_back(progress.bound.value_or(0));
  }
};

Options on_near_arcs(const std::string& method, int nearest) {
  Options options = with(method);
  options.parameters = {
      {"whole-layout-arcs", 0}, {"subset-destinations", 0}, {"near-arcs-of-node", nearest}};
  return options;
}

}  // namespace

TEST_CASE("annealing gives trees, and on small networks mostly the optimum") {
  int tried = 0;
  int optimal = 0;
  for (int seed = 0; seed < 80; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = fuzz::draw_problem(random, {12, true, LimitKind::none, false});
    const Result optimum = solve(problem, with("auto"));
    if (optimum.tree.empty()) continue;
    const Instance instance(problem);
    const Budget budget;
    const auto found =
        heuristics::PowerAnnealing(instance.network(), budget).run({.steps = 200, .heat = 0.3});
    const std::optional<Tree> tree = tree_within(instance.network(), found.arcs);
    REQUIRE(tree);
    REQUIRE(tree->cost <= found.cost * (1 + 1e-12));
    ++tried;
    optimal += static_cast<int>(tree->cost == near(*optimum.objective));
  }
  CHECK(tried > 40);
  CHECK(optimal > 0.9 * tried);
}

TEST_CASE("any tree of a region gives a tree of the whole, which saves at least as much") {
  int saved = 0;
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Problem problem =
        generate(PowerRecipe{40, seed % 2 == 0 ? 39 : 12, 2, static_cast<std::uint64_t>(seed)});
    const Instance instance(problem);
    const Network& network = instance.network();
    const Tree tree = *tree_within(network, heuristics::bip(network));
    Random random(seed);
    const discs::Region region(network, tree, network.arc(random.pick(tree.arcs)).head, 14);
    const Network& part = region.network();
    REQUIRE(tree_within(part, region.first_tree()));
    const Budget budget;
    const Tree own = *tree_within(
        part, heuristics::PowerAnnealing(part, budget).run({.steps = seed % 3 * 50}).arcs);
    const Cost saving = cost_of(part, region.first_tree()) - own.cost;
    const std::optional<Tree> whole = tree_within(network, region.replace_in(tree, own.arcs));
    REQUIRE(whole);
    REQUIRE(whole->cost <= tree.cost - saving);
    saved += static_cast<int>(saving > 0);
  }
  CHECK(saved > 10);
}

TEST_CASE("any multipliers give a true bound for a whole layout") {
  int positive = 0;
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = fuzz::draw_problem(random, {7, true, LimitKind::none});
    if (!problem.is_layout()) continue;
    const std::optional<Result> optimum = fuzz::brute_force(problem);
    if (!optimum) continue;
    std::vector<discs::ChargedSide> sides;
    for (const int destination : problem.destinations) {
      if (destination == problem.source) continue;
      sides.push_back({{destination}, *optimum->objective * std::pow(random.unit(), 3)});
      const int other = random.below(size_of(problem.nodes));
      if (other != problem.source && other != destination) sides.back().nodes.push_back(other);
    }
    const Cost bound = discs::bound_for_layout(problem, sides, 1, Budget());
    REQUIRE(bound <= *optimum->objective);
    positive += static_cast<int>(bound > 0.1 * *optimum->objective);
  }
  CHECK(positive > 15);
}

TEST_CASE("a layout has an arc for just the pairs within range") {
  for (const bool geographic : {false, true}) {
    Random random(1);
    std::vector<Position> points(120);
    for (Position& point : points) point = {random.uniform(-180, 180), random.uniform(60, 90)};
    Problem problem = layout(points);
    problem.geographic = geographic;
    problem.max_range = geographic ? 900 : 25;
    std::vector<std::pair<int, int>> expected;
    for (int from = 0; from < size_of(points); ++from) {
      for (int to = 1; to < size_of(points); ++to) {
        if (to != from && in_range(problem, from, to)) expected.emplace_back(from, to);
      }
    }
    std::vector<std::pair<int, int>> built;
    for (const Arc& arc : layout_arcs(problem, [] {})) built.emplace_back(arc.tail, arc.head);
    CHECK(size_of(expected) > 500);
    CHECK(built == expected);
  }
}

TEST_CASE("the nearest arcs lead to the optimum, and claim no more on the way") {
  for (const double kappa : {1.0, 2.0, 4.0}) {
    CAPTURE(kappa);
    const Problem problem = generate(PowerRecipe{.nodes = 30, .kappa = kappa, .seed = 5});
    const double optimum = *solve(problem, with("auto")).objective;
    Costs seen;
    Options options = on_near_arcs("auto", 2);
    options.observer = &seen;
    const Result result = solve(problem, options);
    CHECK(result.status == Status::optimal);
    CHECK(*result.objective == near(optimum));
    CHECK(count_of(result, "near arcs") < 5 * 30);
    CHECK(std::ranges::max(seen.bounds) <= optimum * (1 + 1e-9));

    const Result guess = solve(problem, on_near_arcs("heuristic", 12));
    CHECK(count_of(guess, "near arcs") > 0);
    CHECK(*guess.lower_bound <= optimum * (1 + 1e-9));
    CHECK(*guess.lower_bound > 0.2 * optimum);
  }
}

TEST_CASE("on a large network, the default method begins with the heuristic's trees") {
  const Problem problem = generate(PowerRecipe{.nodes = 80, .seed = 1});
  std::array<Costs, 2> seen;
  for (int k = 0; const char* method : {"heuristic", "auto"}) {
    Options options = with(method);
    options.observer = &seen[k++];
    options.limits.nodes = 0;
    solve(problem, options);
  }
  CHECK(seen[0].trees.size() > 1);
  CHECK(seen[1].trees == seen[0].trees);
}

TEST_CASE("a limit stops the building of a large network") {
  const Problem problem = generate(PowerRecipe{.nodes = 1200});
  const std::atomic<bool> is_interrupted = true;
  Options options = with("auto");
  options.limits.interrupt = &is_interrupted;
  const Result result = solve(problem, options);
  CHECK(result.status == Status::interrupted);
  CHECK_FALSE(result.objective);
  CHECK(result.lower_bound == 0);
}

TEST_CASE("a search on few relays changes no optimum under a limit") {
  const Problem problem = generate(ReliabilityRecipe{.nodes = 20, .alpha = 0.6, .seed = 2});
  Costs seen;
  Options options = with("auto");
  options.observer = &seen;
  options.parameters = {{"large-limited-arcs", 240}, {"few-relays-work", 1e5}};
  const Result result = solve(problem, options);
  CHECK(result.status == Status::optimal);
  CHECK(*result.objective == near(*solve(problem, with("auto")).objective));
  CHECK(seen.trees.front() < 1.3 * *result.objective);
  CHECK(seen.bounds.front() == 0);
}

}  // namespace treecast::test
