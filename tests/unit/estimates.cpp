// The first-order estimate of an LP, and the search on it.

#include "fuzz/pareto_oracle.hpp"
#include "mip/relaxation.hpp"
#include "support.hpp"

namespace treecast::test {

namespace {

constexpr int kChoices = 30;
constexpr int kOptions = 4;
constexpr mip::ProximalSteps kSteps{.passes = 40, .step = 1, .held_cost = 0.4};

lp::Model draw_choices(Random& random) {
  lp::Model model;
  for (int choice = 0; choice < kChoices; ++choice) {
    lp::Row& row =
        model.rows.emplace_back(lp::Row{.lower = choice % 5 == 0 ? 1.0 : 0.0, .upper = 1});
    for (int option = 0; option < kOptions; ++option) {
      row.entries.push_back({size_of(model.columns), 1});
      model.columns.push_back({1.0 * random.between(0, 99), 0, 1});
    }
  }
  return model;
}

/// A cover row, or one with both signs as a local row has.
mip::CutPtr draw_cut(Random& random) {
  const bool is_cover = random.chance(0.7);
  lp::Row row{.lower = is_cover ? 1.0 : 0.0};
  for (int j = 0; j < kChoices * kOptions; ++j) {
    if (random.chance(0.07))
      row.entries.push_back({j, is_cover || random.chance(0.7) ? 1.0 : -1.0});
  }
  return std::make_shared<mip::Cut>(
      mip::Cut{.row = mip::segmented(row), .known_columns = kChoices * kOptions});
}

/// From the first round on, with no other way to finish early.
Options estimating(std::map<std::string, double> parameters) {
  Options options = with("auto", {{"unlimited-search", false},
                                  {"subset-search", false},
                                  {"local-search", false},
                                  {"dual-ascent", false},
                                  {"recombination", false}});
  parameters.insert({{"estimate-rows", 0}, {"estimate-start", 0}, {"estimate-first-rows", 0}});
  options.parameters.insert(parameters.begin(), parameters.end());
  return options;
}

Options branching_on_estimates() {
  return estimating({{"estimate-root-rounds", 1},
                     {"estimate-root-share", 1},
                     {"estimate-node-rounds", 1},
                     {"estimate-node-share", 1},
                     {"estimate-passes", 150},
                     {"nodes-before-lanes", 1},
                     {"lane-count", 2}});
}

}  // namespace

TEST_CASE("an estimate's bound is always true, nears the optimum, and hands over to the simplex") {
  int solved = 0;
  int close = 0;
  int infeasible = 0;
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const lp::Model model = draw_choices(random);
    mip::Relaxation exact(model);
    mip::Relaxation estimated(model,
                              seed % 2 == 0 ? std::optional(mip::Pricing{0, 1, 1}) : std::nullopt);
    estimated.begin_estimating({});
    mip::Domain domain(model);
    for (int k = 0; k < seed; ++k) domain.columns[random.below(kChoices * kOptions)].upper = 0;
    for (int k = 0; k < 40; ++k) {
      const mip::CutPtr cut = draw_cut(random);
      for (mip::Relaxation* relaxation : {&exact, &estimated}) relaxation->add_cut(cut);
    }
    for (mip::Relaxation* relaxation : {&exact, &estimated}) relaxation->set_bounds(domain);
    const lp::Outcome outcome = exact.solve({}, lp::Finish::exact);
    const double optimum = outcome == lp::Outcome::optimal ? exact.objective() : lp::kInfinity;
    for (int round = 0; round < 50; ++round) {
      REQUIRE(estimated.improve_estimate(kSteps));
      REQUIRE(estimated.safe_bound().bound <= optimum + 1e-9);
    }
    const lp::SafeBound proof = estimated.safe_bound();
    if (outcome != lp::Outcome::optimal) {
      infeasible += proof.bound > 99 * kChoices ? 1 : 0;
      continue;
    }
    // What fixing and elimination rely on.
    double charged = proof.bound;
    const std::vector<double> x = exact.values();
    for (int j = 0; j < size_of(x); ++j) charged += std::max(proof.reduced[j], 0.0) * x[j];
    REQUIRE(charged <= optimum + 1e-6);
    ++solved;
    close += proof.bound > 0.999 * optimum && estimated.objective() < 1.001 * optimum ? 1 : 0;
    estimated.end_estimating();
    REQUIRE(estimated.solve({}, lp::Finish::exact) == outcome);
    REQUIRE(estimated.objective() == Approx(optimum).margin(1e-6));
  }
  CHECK(solved > 20);
  CHECK(close >= solved - 2);
  CHECK(infeasible > 3);
}

TEST_CASE("a warm start brings an estimate back, whatever rows came and went") {
  Random random(1);
  const lp::Model model = draw_choices(random);
  mip::Relaxation relaxation(model);
  relaxation.begin_estimating({});
  for (int k = 0; k < 30; ++k) relaxation.add_cut(draw_cut(random));
  relaxation.improve_estimate(kSteps);
  const mip::WarmStart start = relaxation.warm_start();
  const std::vector<double> values = relaxation.values();
  const double bound = relaxation.safe_bound().bound;
  for (int k = 0; k < 30; ++k) relaxation.add_cut(draw_cut(random));
  relaxation.improve_estimate(kSteps);
  relaxation.age_cuts(0, 0);
  REQUIRE(relaxation.safe_bound().bound != near(bound));
  relaxation.end_estimating();
  relaxation.restore(start);
  CHECK(relaxation.values() == values);
  CHECK(relaxation.safe_bound().bound == near(bound));
}

TEST_CASE("a search on estimates finds the simplex's optimum, and keeps it under audit") {
  int estimated = 0;
  int branched = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Problem problem = seed % 3 == 2
                          ? generate(ReliabilityRecipe{.nodes = 16, .alpha = 0.6, .seed = seed})
                          : generate(StreetsRecipe{.nodes = 81, .destinations = 16, .seed = seed});
    if (seed % 3 == 1) problem.max_delay.reset();
    const Result exact = solve(problem, with("auto", {{"estimates", false}}));
    for (Options options :
         {estimating({}), branching_on_estimates(), estimating({{"estimate-most-rounds", 2}})}) {
      const Result result = solve(problem, options);
      REQUIRE(result.status == Status::optimal);
      REQUIRE(result.objective == exact.objective);
      estimated += count_of(result, "estimated rounds") > 0 ? 1 : 0;
      branched += result.nodes > 1 ? 1 : 0;
      options.debug_solution = exact;
      REQUIRE(solve(problem, options).objective == exact.objective);
    }
  }
  CHECK(estimated >= 50);
  CHECK(branched >= 4);
}

TEST_CASE("an estimate that costs of all sizes keep from meeting its rows is not branched on") {
  const Problem problem = read_problem(in_project("tests/samples/hard/wide-costs.stp"));
  Options options = estimating({});
  for (const char* name : {"degree-tests", "elimination"}) options.switches[name] = false;
  options.limits.nodes = 20;
  const Result result = solve(problem, options);
  CHECK(count_of(result, "estimated rounds") > 0);
  CHECK(result.status == Status::optimal);
  CHECK(*result.objective == near(*fuzz::optimum_by_pareto_fronts(problem)->objective));
}

TEST_CASE("lanes that estimate give the same result on any threads", "[threads]") {
  const Problem problem = generate(StreetsRecipe{.nodes = 144, .destinations = 30, .seed = 2});
  Options options = branching_on_estimates();
  const Result single = solve(problem, options);
  REQUIRE(count_of(single, "turns of the lanes") > 0);
  REQUIRE(count_of(single, "estimated rounds") > 0);
  options.threads = 3;
  CHECK(fuzz::without_time(solve(problem, options)) == fuzz::without_time(single));
}

}  // namespace treecast::test
