#include "support.hpp"

namespace treecast::test {

namespace {

Problem delay_problem(std::uint64_t seed) {
  return generate(DelayRecipe{seed % 2 == 0, 0.1, seed}, generate(GraphRecipe{22, 48, 6, seed}));
}

}  // namespace

TEST_CASE("every method agrees with brute force, under random switches") {
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const Problem problem = fuzz::draw_problem(random, fuzz::draw_shape(random, 3, 6));
    const std::optional<Result> optimum = fuzz::brute_force(problem);
    for (const MethodInfo& method : methods(problem)) {
      Options options = fuzz::draw_options(random);
      options.method = method.name;
      CAPTURE(seed, fuzz::flags_of(options));
      REQUIRE(fuzz::fault_of({problem, options}, optimum).empty());
    }
  }
}

TEST_CASE("every method is exact where the numbers are hard on an LP") {
  for (const std::string name :
       {"first-tree-far-too-dear", "powers-far-apart", "window-within-tolerance"}) {
    const Problem problem = read_problem(in_project("tests/samples/hard/" + name + ".stp"));
    for (const MethodInfo& method : methods(problem)) {
      CAPTURE(name, method.name);
      CHECK(fuzz::fault_of({problem, method.name == "auto" ? by_search_alone() : with(method.name)},
                           fuzz::brute_force(problem))
                .empty());
    }
  }
}

TEST_CASE("every export has the optimum, read back from its text") {
  for (int seed = 0; seed < 250; ++seed) {
    Random random(seed);
    fuzz::Shape shape = fuzz::draw_shape(random, 1, 5);
    shape.wild_costs = false;
    Problem problem = fuzz::draw_problem(random, shape);
    // A model in a file has the tolerance of whoever solves it, so no path may be a hair late.
    if (problem.max_delay) *problem.max_delay *= 1 + 1e-5;
    if (problem.min_reliability) *problem.min_reliability *= 1 - 1e-5;
    for (Node& node : problem.nodes) {
      if (node.deadline) *node.deadline *= 1 + 1e-5;
    }
    const std::optional<Result> optimum = fuzz::brute_force(problem);
    for (const MethodInfo& method : methods(problem)) {
      if (!method.exact || method.name == "auto" ||
          (method.name == "steiner-arborescence" && shape.nodes > 3))
        continue;
      Options options = fuzz::draw_options(random);
      options.method = method.name;
      CAPTURE(seed, fuzz::flags_of(options));
      const mip::Model model = export_model(problem, options);
      const mip::Model read = parse_model(seed % 2 == 0 ? to_lp(model) : to_mps(model), "export");
      if (!model.column_names.empty()) REQUIRE(read.column_names == model.column_names);
      const mip::Result result = mip::solve(read);
      REQUIRE(result.objective.has_value() == optimum.has_value());
      if (optimum) REQUIRE(*result.objective == Approx(*optimum->objective).margin(1e-6));
    }
  }
}

TEST_CASE("Proposition 2.4.1 and Remark 2.4.3: the four cut models tie, and covering beats them") {
  int stronger = 0;
  for (int seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    const Problem problem =
        generate(PowerRecipe{9, 1 + seed % 8, 2, static_cast<std::uint64_t>(seed)});
    const double cut = lp_bound(problem, with("incremental-cut"));
    const double cover = lp_bound(problem, with("cover-full"));
    for (const char* method : {"reach-cut", "arborescence-cut", "power-cut"})
      CHECK(lp_bound(problem, with(method)) == Approx(cut));
    for (const char* method :
         {"cover-generate", "cover-enumerate", "steiner-arborescence", "chain-flow"}) {
      CHECK(lp_bound(problem, with(method)) == Approx(cover));
    }
    CHECK(cover >= cut * (1 - 1e-7));
    stronger += cover > cut * 1.01 ? 1 : 0;
  }
  CHECK(stronger > 10);
}

TEST_CASE("Propositions 5.5.1 and 5.5.2, and what lifting and windows add") {
  std::array<int, 3> strictly{};
  for (int seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    const Problem problem = delay_problem(seed);
    const auto bound = [&](const char* method, const char* off = "lp-preprocessing") {
      return lp_bound(problem, with(method, {{"degree-delay", false}, {off, false}}));
    };
    const double spanning = bound("spanning-mtz");
    const std::array gains{bound("cut-mtz") - spanning,
                           spanning - bound("spanning-mtz", "lifted-mtz"),
                           spanning - bound("spanning-mtz", "time-windows")};
    for (size_t k = 0; k < gains.size(); ++k) {
      CHECK(gains[k] >= -1e-6);
      strictly[k] += gains[k] > 1e-3 ? 1 : 0;
    }
    CHECK(bound("flow") >= bound("multi-cut") - 1e-6);
    CHECK(bound("chain-flow") >= bound("flow") - 1e-6);
  }
  CHECK(std::ranges::min(strictly) > 5);
}

TEST_CASE("each cut of chapter 3 raises some bound, and none past the optimum") {
  std::map<std::string, int> raised;
  const auto is_idle = [](const auto& cut) { return cut.second == 0; };
  for (int seed = 0; seed < (std::ranges::any_of(raised, is_idle) ? 60 : draws(60)); ++seed) {
    const Problem problem =
        generate(PowerRecipe{.nodes = 10, .seed = static_cast<std::uint64_t>(seed)});
    const double optimum = *solve(problem, with("auto")).objective;
    for (const std::string name :
         {"row-cuts", "greedy-cuts", "closure-cuts", "two-hop-inequality"}) {
      CAPTURE(seed, name);
      const char* method = name == "two-hop-inequality" ? "reach-cut" : "cover-full";
      if (raised[name] >= 2) continue;
      const double plain = lp_bound(problem, with(method));
      if (plain > optimum * (1 - 1e-6)) continue;
      const double cut = lp_bound(problem, with(method, {{name, true}}));
      CHECK(cut <= optimum * (1 + 1e-9));
      raised[name] += cut > plain * (1 + 1e-6) ? 1 : 0;
    }
  }
  for (const auto& [name, count] : raised) CHECK(count > 0);
}

TEST_CASE("chapter 4's algorithms count the rows of each family") {
  const Problem problem = generate(ReliabilityRecipe{.nodes = 7, .alpha = 0.7, .seed = 2});
  const Result result = solve(problem, with("path", {{"lazy-rows", false}}));
  const std::map<std::string, std::int64_t> counts(result.counts.begin(), result.counts.end());
  CHECK(*result.objective == near(*fuzz::brute_force(problem)->objective));
  CHECK(counts.at("rows (4.4)") > 0);
  CHECK(counts.at("rows (4.5)") > 0);
  CHECK(counts.at("integer programs") > counts.at("rows (4.4)"));
}

TEST_CASE("an exponential model is refused with its size and a compact one") {
  const Problem problem = generate(PowerRecipe{.nodes = 24});
  const auto says_why = Catch::Matches(".* 8388607 rows.*'chain-flow' is compact");
  CHECK_THROWS_WITH(export_model(problem, with("incremental-cut")), says_why);
  CHECK_THROWS_WITH(solve(problem, with("cover-full")), says_why);
  CHECK_THROWS_WITH(solve(problem, with("cover-enumerate")), says_why);
  CHECK_THROWS_WITH(export_model(problem, with("auto")), Contains("chain-flow"));
  CHECK(export_model(generate(PowerRecipe{8, 3}), with("cover-full")).lp.rows.size() == 128 - 16);
}

TEST_CASE("compare runs each method and keeps going after a refusal") {
  const std::vector<Comparison> rows =
      compare(generate(PowerRecipe{20, 3}), with("auto"), {"cover-full", "reach-cut", "bip"});
  REQUIRE(rows.size() == 3);
  CHECK_THAT(to_csv(rows), Contains("cover-full,refused") && Contains("reach-cut,optimal") &&
                               Contains("bip,feasible"));
  CHECK(rows[1].lp_gap > 0.05);
  CHECK(!rows[2].lp_bound);
}

TEST_CASE("a path that is a hair too late is excluded at once, whatever cheap arcs lie around") {
  constexpr int kIdleRelays = 7;
  Problem problem =
      graph(3 + kIdleRelays, {{0, 1, 1, 1}, {1, 2, 1, 1 + 6e-9}, {0, 2, 1000, 1}}, {2});
  for (int relay = 3; relay < 3 + kIdleRelays; ++relay) problem.links.push_back({0, relay, 1, 0.1});
  problem.max_delay = 2;
  std::int64_t exclusions = 0;
  for (const MethodInfo& method : methods(problem)) {
    if (!method.exact) continue;
    for (const bool lazy : {false, true}) {
      CAPTURE(method.name, lazy);
      const Result result = solve(problem, with(method.name, {{"time-windows", false},
                                                              {"degree-delay", false},
                                                              {"lp-preprocessing", false},
                                                              {"lazy-rows", lazy}}));
      REQUIRE(result.status == Status::optimal);
      REQUIRE(result.objective == 1000);
      for (const auto& [name, count] : result.counts) {
        if (name != "exclusions") continue;
        CHECK(count <= 2);
        exclusions += count;
      }
    }
  }
  CHECK(exclusions > 0);
}

}  // namespace treecast::test
