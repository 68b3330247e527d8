#include <sstream>

#include "support.hpp"

namespace treecast::test {

namespace {

constexpr std::array kLimitKinds{LimitKind::none, LimitKind::reliability, LimitKind::delay,
                                 LimitKind::hops};

}  // namespace

TEST_CASE("every variant matches brute force, with each technique on and off") {
  const std::vector<SwitchInfo> all = switches();
  const auto first_of_others = std::ranges::find(all, "closure-cuts", &SwitchInfo::name);
  int searched = 0;
  for (int seed = 0; seed < draws(4000); ++seed) {
    Random random(seed);
    const Problem problem = fuzz::draw_problem(
        random, {random.between(4, 8), seed % 2 == 0, kLimitKinds[seed / 2 % 4]});
    const std::optional<Result> optimum = fuzz::brute_force(problem);
    const SwitchInfo& chosen = all[random.below(static_cast<int>(first_of_others - all.begin()))];
    Options alone = by_search_alone();
    alone.switches[chosen.name] = true;
    CAPTURE(seed, chosen.name);
    for (const Options& options :
         {with("auto"), with("auto", {{chosen.name, !chosen.on_by_default}}), alone,
          with("heuristic")}) {
      REQUIRE(fuzz::fault_of({problem, options}, optimum).empty());
    }
    searched += solve(problem, alone).iterations > 0 ? 1 : 0;
  }
  CHECK(searched > draws(1000));
}

TEST_CASE("larger instances agree with the compact model, and keep their optimum under audit") {
  std::int64_t branched = 0;
  for (int seed = 0; seed < draws(90); ++seed) {
    CAPTURE(seed);
    const auto draw = static_cast<std::uint64_t>(seed);
    const Problem problem =
        seed % 3 == 0   ? generate(PowerRecipe{.nodes = 16, .destinations = 9, .seed = draw})
        : seed % 3 == 1 ? generate(ReliabilityRecipe{
                              .nodes = 12, .destinations = 7, .alpha = 0.6, .seed = draw})
                        : generate(DelayRecipe{.slack = 0.3, .seed = draw},
                                   generate(GraphRecipe{30, 70, 8, draw}));
    const Result compact = solve(problem, with("chain-flow"));
    for (Options options : {with("auto", {{"subset-search", false}}), by_search_alone()}) {
      options.switches["pair-cuts"] = seed % 2 == 0;
      options.debug_solution = compact;
      const Result result = solve(problem, options);
      REQUIRE(result.status == Status::optimal);
      REQUIRE(*result.objective == near(*compact.objective));
      branched += result.nodes > 1 ? 1 : 0;
    }
  }
  CHECK(branched > draws(5));
}

TEST_CASE("a path exactly on the limit is allowed, and one just over is not") {
  Problem problem = graph(4, {{0, 1, 1, 0.1}, {1, 2, 1, 0.2}, {0, 3, 5, 0}, {3, 2, 5, 0}}, {2});
  problem.max_delay = 0.3;
  CHECK(solve(problem).objective == 2);
  problem.max_delay = 0.3 * (1 - 2e-9);
  CHECK(solve(problem).objective == 10);
}

TEST_CASE("the result is the same with one and two threads", "[threads]") {
  for (const Problem& problem :
       {generate(PowerRecipe{.nodes = 45, .seed = 2}),
        generate(ReliabilityRecipe{.nodes = 28, .alpha = 0.55, .seed = 3}),
        generate(DelayRecipe{.slack = 0.4}, generate(GraphRecipe{150, 330, 50, 4})),
        generate(GraphRecipe{300, 1500, 60, 5})}) {
    Options options = with("auto");
    const Result single = solve(problem, options);
    options.threads = 2;
    CHECK(fuzz::without_time(solve(problem, options)) == fuzz::without_time(single));
  }
}

TEST_CASE("an infeasible problem names who cannot be served, and the limit that would do") {
  Problem problem = graph(3, {{0, 1, 1, 4}, {1, 2, 1, 3}}, {1, 2});
  problem.max_delay = 5;
  const Result late = solve(problem);
  CHECK(late.unserved == std::vector<Unserved>{{"3", 7, 5}});
  CHECK_THAT(summary(problem, late), Contains("--max-delay 7"));
  problem.links.pop_back();
  CHECK_THAT(summary(problem, solve(problem)), Contains("no path from the source"));
}

TEST_CASE("the log says what each reduction removed") {
  std::ostringstream text;
  Log log(text);
  solve(read_problem(in_project("instances/delay-60.stp")), {.observer = &log});
  CHECK_THAT(text.str(), Contains("degree tests removed") && Contains("time windows removed"));
}

TEST_CASE("two limits at once, and a method for another problem, are refused") {
  Problem problem = layout({{0, 0}, {1, 0}});
  CHECK_THROWS_WITH(solve(problem, with("cut-mtz")), Contains("another kind of problem"));
  CHECK_THROWS_WITH(solve(problem, with("auto", {{"magic", true}})), Contains("no switch 'magic'"));
  problem.max_hops = 2;
  problem.min_reliability = 0.5;
  CHECK_THROWS_WITH(solve(problem), Contains("two limits at once"));
}

TEST_CASE("a sweep finds every breakpoint that brute force does") {
  int steps = 0;
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const LimitKind kind = kLimitKinds[1 + seed % 3];
    Problem problem = fuzz::draw_problem(random, {5, seed % 2 == 0, kind, false});
    if (kind == LimitKind::delay && !has_delays(problem)) continue;
    const Sweep curve = sweep(problem, {}, with("auto"));
    problem.min_reliability = kind == LimitKind::reliability ? std::optional(1e-9) : std::nullopt;
    problem.max_delay = kind == LimitKind::delay ? std::optional(1e9) : std::nullopt;
    problem.max_hops = kind == LimitKind::hops ? std::optional(9) : std::nullopt;
    const double sign = kind == LimitKind::reliability ? -1 : 1;
    bool is_matched = true;
    fuzz::for_each_tree(problem, [&](const Result& tree) {
      if (tree.tree.empty()) return;
      const double worst =
          sign * std::ranges::max(routes(problem, tree), {}, [&](const Route& route) {
                   return sign * route.value;
                 }).value;
      is_matched = is_matched && std::ranges::any_of(curve.points, [&](const SweepPoint& point) {
                     return sign * point.limit <= worst + 3e-9 * std::abs(worst) &&
                            *point.result.objective <= *tree.objective * (1 + 1e-8);
                   });
    });
    REQUIRE(is_matched);
    for (size_t k = 1; k < curve.points.size(); ++k, ++steps)
      REQUIRE(curve.points[k].result.objective > curve.points[k - 1].result.objective);
  }
  CHECK(steps > 100);
}

}  // namespace treecast::test
