// The checks that the fuzzer makes can fail, and its oracles agree with each other.

#include "fuzz/pareto_oracle.hpp"
#include "support.hpp"

namespace treecast::test {

TEST_CASE("the dynamic program over fronts gives the optimum of brute force, as a valid tree") {
  int feasible = 0;
  for (int seed = 0; seed < 2000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = fuzz::draw_problem(random, fuzz::draw_shape(random, 2, 7));
    const std::optional<Result> expected = fuzz::brute_force(problem);
    const std::optional<Result> found = fuzz::optimum_by_pareto_fronts(problem);
    REQUIRE(found.has_value() == expected.has_value());
    if (!found) continue;
    REQUIRE(*found->objective == Approx(*expected->objective).epsilon(1e-12));
    REQUIRE(verify(problem, *found).ok());
    ++feasible;
  }
  CHECK(feasible > 1000);
}

TEST_CASE("the fuzzer accepts a stop at a node limit only from a run that has reached its own") {
  fuzz::Trial trial{generate(PowerRecipe{.nodes = 6}), with("auto")};
  const std::optional<Result> optimum = fuzz::brute_force(trial.problem);
  const Result stopped{.status = Status::node_limit, .lower_bound = 0, .nodes = 3};
  CHECK(fuzz::fault_in(stopped, trial, optimum) == "the status is node_limit");
  trial.options.limits.nodes = 4;
  CHECK(fuzz::fault_in(stopped, trial, optimum) == "the status is node_limit");
  trial.options.limits.nodes = 3;
  CHECK(fuzz::fault_in(stopped, trial, optimum).empty());
}

TEST_CASE("the fuzzer notices a wrong answer, and shrinks it") {
  fuzz::Trial trial{{}, with("bip")};
  const auto is_beaten = [](const fuzz::Trial& one) {
    return solve(one.problem, one.options).objective >
           *fuzz::brute_force(one.problem)->objective * 1.001;
  };
  for (std::uint64_t seed = 1; seed == 1 || !is_beaten(trial); ++seed)
    trial.problem = generate(PowerRecipe{.nodes = 8, .seed = seed});
  CHECK(fuzz::shrunk(trial, is_beaten).problem.nodes.size() < 6);
  Result cheaper = *fuzz::brute_force(trial.problem);
  *cheaper.objective *= 1 - 1e-6;
  CHECK_THAT(fuzz::fault_of({trial.problem, with("auto")}, cheaper), Contains("above the optimum"));
}

}  // namespace treecast::test
