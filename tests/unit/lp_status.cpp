#include "lp/evidence.hpp"
#include "lp/rational_simplex.hpp"
#include "support.hpp"

namespace treecast::test {

namespace {

/// Coefficients of one digit, times a power of ten up to `spread` either way.
lp::Model scattered_lp(Random& random, int spread) {
  const auto number = [&] {
    return std::stod(std::to_string(random.between(-9, 9)) + "e" +
                     std::to_string(random.between(-spread, spread)));
  };
  lp::Model model;
  for (int j = random.between(2, 6); j > 0; --j) {
    model.columns.push_back({number(), random.chance(0.15) ? -lp::kInfinity : 0,
                             random.chance(0.3) ? std::abs(number()) : lp::kInfinity});
  }
  for (int i = random.between(2, 5); i > 0; --i) {
    lp::Row& row = model.rows.emplace_back();
    for (int j = 0; j < size_of(model.columns); ++j) {
      if (random.chance(0.7)) row.entries.push_back({j, number()});
    }
    row.upper = number();
    if (random.chance(0.15)) row.lower = row.upper;
  }
  return model;
}

lp::Answer from_basis(const lp::Model& model, Random& random, double share_basic) {
  std::vector<lp::Place> places(model.columns.size() + model.rows.size());
  for (lp::Place& place : places)
    place = random.chance(share_basic) ? lp::Place::basic
            : random.chance(0.5)       ? lp::Place::lower
                                       : lp::Place::upper;
  return lp::solve_in_rationals(model, places, [] { return false; });
}

}  // namespace

TEST_CASE("the rational simplex agrees with the other from any basis, singular ones too") {
  std::map<lp::Outcome, int> seen;
  for (int seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const lp::Model model = scattered_lp(random, 0);
    lp::Solver solver(model);
    const lp::Outcome outcome = solver.solve();
    const lp::Answer exact = from_basis(model, random, random.unit());
    REQUIRE(exact.outcome == outcome);
    if (outcome == lp::Outcome::optimal) REQUIRE(exact.objective == near(solver.objective()));
    if (outcome == lp::Outcome::unbounded) REQUIRE(lp::is_improving_ray(model, exact.ray, 1e-14));
    ++seen[outcome];
  }
  for (const lp::Outcome outcome :
       {lp::Outcome::optimal, lp::Outcome::infeasible, lp::Outcome::unbounded})
    CHECK(seen[outcome] > 50);
}

TEST_CASE("a badly scaled LP gets the status and value of exact arithmetic") {
  int misled = 0;
  for (int seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const lp::Model model = scattered_lp(random, 6);
    const lp::Answer exact = from_basis(model, random, 0);
    const mip::Result result = mip::solve({.lp = model});
    REQUIRE(result.status == (exact.outcome == lp::Outcome::optimal      ? Status::optimal
                              : exact.outcome == lp::Outcome::infeasible ? Status::infeasible
                                                                         : Status::unbounded));
    if (result.objective)
      REQUIRE(*result.objective == Approx(exact.objective).epsilon(1e-7).scale(0));
    misled += lp::Solver(model).solve() != exact.outcome ? 1 : 0;
  }
  // Without the checks, some of these go wrong.
  CHECK(misled > 5);
}

TEST_CASE("evidence is judged whatever its scale") {
  // Minimise -x with 1e-12 x - y <= 0 and y <= 1.
  const lp::Model model{{{-1}, {0, 0, 1}}, {{{{0, 1e-12}, {1, -1}}, -lp::kInfinity, 0}}};
  CHECK(lp::is_feasible_point(model, {1e12, 1}, 1e-10));
  CHECK_FALSE(lp::is_feasible_point(model, {1, 0}, 1e-10));
  CHECK_FALSE(lp::is_improving_ray(model, {1, 0}, 1e-10));
  CHECK_FALSE(lp::is_improving_ray(model, {1, 1e-12}, 1e-10));
  CHECK(lp::dual_bound(model, {-1e12}, 1, 1e-10) == near(-1e12));
  CHECK(lp::dual_bound(model, {-0.999e12}, 1, 1e-10) == -lp::kInfinity);
}

TEST_CASE("an LP that is infeasible only by its printed digits keeps its optimum") {
  const mip::Result result =
      mip::solve(parse_model("min\n x\nst\n 3 x = 1\n x <= 0.33333333\nend\n", "f"));
  CHECK(result.status == Status::optimal);
  CHECK(mip::solve(parse_model("min\n x\nst\n x >= 1e-9\n x <= 0\nend\n", "f")).status ==
        Status::infeasible);
}

}  // namespace treecast::test
