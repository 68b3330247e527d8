// Sources, prizes, node costs, leaves, links that fail and power levels.

#include "fuzz/draw_features.hpp"
#include "graph/paths.hpp"
#include "reduce/prize_graph.hpp"
#include "support.hpp"
#include "transform/two_way.hpp"

namespace treecast::test {
namespace {

Problem with_features(std::uint64_t seed) {
  Random random(seed);
  fuzz::Shape shape = fuzz::draw_shape(random, 2, 7);
  shape.wild_costs = false;
  Problem problem = fuzz::draw_problem(random, shape);
  fuzz::add_features(random, problem);
  return problem;
}

/// Dense enough for the prize tests, with small whole costs that often tie.
Problem two_way_with_features(std::uint64_t seed) {
  Random random(seed);
  const int count = random.between(4, 8);
  Problem problem = graph(count, {}, {random.below(count), random.below(count)});
  for (int k = 0; k < 2 * count; ++k)
    problem.links.push_back({random.below(count), random.below(count), 1.0 * random.below(7)});
  fuzz::add_features(random, problem);
  return problem;
}

std::optional<double> optimum_of(const Problem& problem) {
  const std::optional<Result> best = fuzz::brute_force(problem);
  return best ? best->objective : std::nullopt;
}

Problem without_long_links(Problem problem, const reduce::PrizeGraph& tested) {
  for (int k = 0; k < size_of(problem.links); ++k) {
    if (!tested.kept_links()[k]) problem.links[k].to = problem.links[k].from;
  }
  return problem;
}

/// Two sources, a relay with a cost, a destination, and two prizes of which one is worth serving.
Problem town() {
  Problem problem =
      graph(6, {{0, 2, 2}, {2, 3, 2}, {2, 4, 4}, {3, 5, 1}, {1, 5, 1}, {2, 5, 6}}, {5});
  problem.other_sources = {1};
  problem.nodes[0].cost = 3;
  problem.nodes[1].cost = 20;
  problem.nodes[2].cost = 1;
  problem.nodes[3].prize = 10;
  problem.nodes[4].prize = 1;
  return problem;
}

std::string first_fault(const Problem& problem, const Result& result) {
  const Verification verdict = verify(problem, result);
  return verdict.ok() ? "none" : verdict.faults.front();
}

class Steps : public Observer {
 public:
  bool wants(Step::Kind /*kind*/) const override { return true; }
  void on_step(const Step& step) override { all.push_back(step); }
  void on_progress(const Progress& progress) override {
    highest_bound = std::max(highest_bound, progress.bound.value_or(0));
  }

  std::vector<Step> all;
  double highest_bound = 0;
};

}  // namespace

TEST_CASE("the prize tests keep an optimum, and so does serving what they imply") {
  std::int64_t removed = 0;
  std::int64_t implied = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    INFO(seed);
    const Problem problem = two_way_with_features(seed);
    reduce::PrizeGraph tested(problem);
    tested.remove_long_links(seed % 2 == 0 ? 0 : 50, Budget());
    removed += std::ranges::count(tested.kept_links(), 0);
    Problem reduced = without_long_links(problem, tested);
    for (const int node : problem.unrooted ? std::vector<int>() : tested.implied_by(std::nullopt)) {
      reduced.destinations.push_back(node);
      ++implied;
    }
    REQUIRE(optimum_of(reduced) == optimum_of(problem));
  }
  CHECK(removed > 3000);
  CHECK(implied > 300);
}

TEST_CASE("the two-way form is plain, has the optimum, and lifts it") {
  int with_tolls = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    INFO(seed);
    const Problem problem = two_way_with_features(seed);
    const std::optional<double> optimum = optimum_of(problem);
    if (problem.unrooted || !optimum) continue;
    const Instance instance(problem);
    const Network& network = instance.network();
    const auto form = two_way_form(network, std::vector<char>(network.node_count(), 0));
    if (!form || network.destinations().empty()) continue;
    REQUIRE(reverse_arcs(form->network));
    with_tolls += form->network.constant() < 0 ? 1 : 0;

    Problem plain = graph(network.node_count(), {}, network.destinations());
    plain.source = network.source();
    for (const Arc& arc : form->network.arcs())
      plain.links.push_back({arc.tail, arc.head, arc.cost, 0, true});
    const Result result = solve(plain, with("auto"));
    REQUIRE(*result.objective + form->network.constant() == near(*optimum));
    std::vector<int> arcs;
    for (const TreeArc& arc : result.tree) arcs.push_back(*arc.edge - 1);
    const std::optional<Tree> lifted = tree_within(network, form->lift(arcs));
    REQUIRE(lifted);
    REQUIRE(lifted->cost == near(*optimum));
  }
  CHECK(with_tolls > 100);
}

TEST_CASE("two-way links with features are solved as by brute force") {
  std::int64_t branchings = 0;
  std::int64_t roots = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    INFO(seed);
    Problem problem = two_way_with_features(seed);
    // Only the sources have costs, which leaves the two-way form something to branch on.
    if (seed % 2 == 0 && !problem.unrooted) problem.other_sources = {1, 2};
    for (int v = 0; seed % 2 == 0 && v < size_of(problem.nodes); ++v)
      problem.nodes[v].cost = std::ranges::count(problem.other_sources, v) > 0 ? 9 : 0;
    Result result;
    REQUIRE(fuzz::fault_of({problem, with("auto")}, fuzz::brute_force(problem), &result).empty());
    branchings += count_of(result, "branchings on sources");
    roots += std::max<std::int64_t>(count_of(result, "roots") - 1, 0);
  }
  CHECK(branchings > 10);
  CHECK(roots > 100);
}

TEST_CASE("a gap limit does not end the branching on sources early") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    INFO(seed);
    Problem problem = generate(GraphRecipe{60, 150, 15, seed});
    problem.other_sources = {1, 2, 3, 4, 5, 6};
    for (const int node : problem.other_sources) problem.nodes[node].cost = 25;
    Options options = with("auto");
    options.limits.gap = 0.03;
    const Result result = solve(problem, options);
    REQUIRE(*result.lower_bound >= 0.97 * *result.objective - 1e-9);
  }
}

TEST_CASE("prizes that pay only together are served without the LP") {
  Problem problem = generate(PowerRecipe{.nodes = 90, .seed = 3});
  const double for_all = *solve(problem, with("heuristic")).objective;
  for (const int node : std::exchange(problem.destinations, {}))
    problem.nodes[node].prize = 2 * for_all / 90;
  CHECK(*solve(problem, with("heuristic")).objective <= for_all);
}

TEST_CASE("a ceiling leaves every cheaper tree below the cutoff") {
  const Problem problem = graph(2, {{0, 1, 4}}, {1});
  const Instance instance(problem);
  for (const double ceiling : {5.0, 4.5, 8.0}) {
    Incumbent best(instance.network(), true);
    best.set_ceiling(ceiling);
    CHECK(best.cutoff() >= 4);
    CHECK(best.cutoff() < ceiling);
  }
}

TEST_CASE("a prize far above the optimum does not hide it") {
  Problem problem = graph(3, {}, {});
  problem.unrooted = true;
  problem.max_hops = 1;
  problem.nodes[1].prize = 0.02;
  problem.nodes[2].prize = 1e17;
  const Result result = solve(problem, by_search_alone());
  CHECK(result.status == Status::optimal);
  CHECK(result.objective == 0.02);
  CHECK(result.root == "3");
}

TEST_CASE("no step, bound or model's solution shows a helper") {
  int shares = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    INFO(seed);
    const Problem problem = with_features(seed);
    Steps steps;
    Options options = seed % 2 == 0 ? by_search_alone() : with("auto");
    options.observer = &steps;
    const Result result = solve(problem, options);
    REQUIRE(steps.highest_bound <= result.objective.value_or(0) * (1 + 1e-8) + 1e-12);
    for (const Step& step : steps.all) {
      for (const int node : step.side) REQUIRE(node < size_of(problem.nodes));
      for (const Step::Share& share : step.shares)
        REQUIRE(std::max(share.from, share.to) < size_of(problem.nodes));
      shares += size_of(step.shares);
    }
    REQUIRE(parse_result(to_json(result), "its JSON").skipped == result.skipped);
    REQUIRE_THAT(to_svg(problem, result), Contains("</svg>"));
    REQUIRE_THAT(summary(problem, result), Contains("Status"));
  }
  CHECK(shares > 100);
}

TEST_CASE("an optimal tree with features is a start that needs no repair") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    INFO(seed);
    const Problem problem = with_features(seed);
    const std::optional<Result> optimum = fuzz::brute_force(problem);
    if (!optimum) continue;
    const Result result =
        solve(problem, {.limits = {.seconds = 0}, .threads = 1, .start = optimum});
    REQUIRE(result.warnings.empty());
    REQUIRE(*result.objective == near(*optimum->objective));
  }
}

TEST_CASE("a sweep with features has the optimum of every hop limit") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    INFO(seed);
    Problem problem = two_way_with_features(seed);
    const Sweep curve = sweep(problem, {LimitKind::hops}, with("auto"));
    for (int hops = 0; hops < 5 && !curve.points.empty(); ++hops) {
      problem.max_hops = hops;
      const auto point = std::ranges::find_if(
          curve.points, [&](const SweepPoint& one) { return one.limit <= hops; });
      REQUIRE((point == curve.points.end() ? std::nullopt : point->result.objective) ==
              optimum_of(problem));
    }
  }
}

TEST_CASE("the verifier holds a result to the features") {
  Problem problem = town();
  const Result right = solve(problem, with("auto"));
  REQUIRE(right.objective == 10);
  REQUIRE(right.skipped == std::vector<std::string>{"5"});
  Result wrong = right;
  SECTION("a node's cost and a missed prize count") {
    wrong.objective = wrong.lower_bound = wrong.root_bound = 5;
    CHECK_THAT(first_fault(problem, wrong), Contains("the tree costs 10"));
  }
  SECTION("the list of skipped nodes is right, if there is one") {
    wrong.skipped->clear();
    CHECK_THAT(first_fault(problem, wrong), Contains("5 is not served"));
    wrong.skipped = {"4", "5"};
    CHECK_THAT(first_fault(problem, wrong), Contains("4 is served"));
    wrong.skipped = {"3", "5"};
    CHECK_THAT(first_fault(problem, wrong),
               Contains("3 is listed as skipped, but is not optional"));
    wrong.skipped.reset();
    CHECK(first_fault(problem, wrong) == "none");
  }
  SECTION("no source is fed") {
    wrong.tree.push_back({"6", "2", 5});
    CHECK_THAT(first_fault(problem, wrong), Contains("is the source"));
  }
  SECTION("a leaf does not send") {
    problem.leaf_destinations = true;
    CHECK_THAT(first_fault(problem, right), Contains("4 sends, and must be a leaf"));
  }
  SECTION("a link's reliability counts") {
    problem.min_reliability = 0.9;
    problem.links[3].reliability = 0.8;
    CHECK_THAT(first_fault(problem, right), Contains("reliability 0.8"));
  }
  SECTION("a power is one of the levels") {
    problem.wireless = true;
    const Result free = solve(problem, with("auto"));
    problem.power_levels = {3, 6};
    CHECK_THAT(first_fault(problem, free), Contains("none of the levels"));
  }
  SECTION("an unrooted tree is one tree") {
    problem.other_sources = problem.destinations = {};
    problem.unrooted = true;
    const Result two{Status::feasible, 27, {}, {}, 0, 0, {{"3", "4", 2}, {"2", "6", 5}}};
    CHECK_THAT(first_fault(problem, two), Contains("cut off"));
  }
  SECTION("a second source can make it feasible") {
    problem.max_hops = 1;
    CHECK_THAT(first_fault(problem, {Status::infeasible}), Contains("a tree exists"));
    problem.other_sources.clear();
    CHECK(first_fault(problem, {Status::infeasible}) == "none");
  }
}

TEST_CASE("a certificate of the bare network says nothing of one with features") {
  const Problem bare = graph(3, {{0, 1, 2}, {1, 2, 3}}, {2});
  const Certificate proof = *solve(bare, {.threads = 1, .certify = true}).certificate;
  Problem problem = bare;
  problem.other_sources = {1};
  CHECK_THAT(verify(problem, proof).faults.at(0), Contains("several sources"));
  CHECK_THROWS_WITH(solve(problem, {.certify = true}), Contains("several sources"));
}

TEST_CASE("naming terminals gives an unrooted problem its source") {
  Problem problem = town();
  problem.other_sources = problem.destinations = {};
  problem.unrooted = true;
  Problem with_sources = problem;
  apply({.sources = {{"2", "1", "2"}}}, with_sources);
  CHECK(sources_of(with_sources) == std::vector{1, 0});
  apply({.destinations = {{"6", "3"}}}, problem);
  CHECK(sources_of(problem) == std::vector{5});
  CHECK(problem.destinations == std::vector{2});
}

}  // namespace treecast::test
