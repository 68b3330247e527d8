// Where rounding could change an answer: long paths, far-apart deadlines, the edges of the map, and
// a start on the very limit.

#include <numbers>

#include "support.hpp"

namespace treecast::test {

namespace {

/// A cheap chain to one destination beside a dear link, and a destination that may be far later.
Problem chain_beside_a_late_link(int length, double step, double deadline) {
  Problem problem = graph(length + 2, {{0, length, 1e6, step}, {0, length + 1, 1, 9e6 * deadline}},
                          {length, length + 1});
  for (int k = 0; k < length; ++k) problem.links.push_back({k, k + 1, 1, step});
  problem.nodes[length].deadline = deadline;
  problem.nodes[length + 1].deadline = 9e6 * deadline;
  return problem;
}

Problem on_earth(const std::vector<Position>& places) {
  Problem problem = layout(places);
  problem.geographic = true;
  return problem;
}

}  // namespace

TEST_CASE("a long path keeps the tolerance beside a far later deadline") {
  for (const int length : {150, 5000}) {
    for (const double step : {0.0007, 1.0 / 3}) {
      for (const double lateness : {0.0, 0.99e-9, 1.01e-9}) {
        CAPTURE(length, step, lateness);
        const Problem problem =
            chain_beside_a_late_link(length, step, length * step / (1 + lateness));
        for (const Options& options : {with("auto"), with("auto", {{"degree-tests", false}})}) {
          const Result result = solve(problem, options);
          CHECK(result.status == Status::optimal);
          CHECK(result.objective == (lateness < kLimitTolerance ? length + 1 : 1e6 + 1));
        }
      }
    }
  }
}

TEST_CASE("nodes metres apart verify and certify anywhere on Earth") {
  Random random(5);
  for (const Position centre :
       {Position{180, -17}, {0, 51}, {360, 0}, {-180, 65}, {20, 89.9999}, {180, -89.9999}}) {
    for (int draw = 0; draw < 20; ++draw) {
      std::vector<Position> places;
      for (int v = 0; v < 6; ++v) {
        const double longitude = centre.x + random.uniform(-3e-5, 3e-5);
        const double other = longitude + (longitude > 0 ? -360 : 360);
        places.push_back({longitude > 360 || random.chance(0.5) ? other : longitude,
                          centre.y + random.uniform(-3e-5, 3e-5)});
      }
      const Problem problem = on_earth(places);
      const Result result = solve(problem, {.threads = 1, .certify = true});
      REQUIRE(result.certificate);
      REQUIRE(verify(problem, result).ok());
    }
  }
}

TEST_CASE("great circles keep their digits at the edges of the map") {
  const double step = std::ldexp(1, -20);
  const auto degrees = [](Position a, Position b) {
    return std::sqrt(*solve(on_earth({a, b})).objective) / (6371.0088 * std::numbers::pi / 180);
  };
  const auto exactly = [](double value) { return Approx(value).epsilon(1e-13).scale(0); };
  CHECK(degrees({180 - step, 0}, {step - 180, 0}) == exactly(2 * step));
  CHECK(degrees({360 - step, 0}, {1e-9, 0}) == exactly(step + 1e-9));
  CHECK(degrees({360 - step, 0}, {step - 360, 0}) == exactly(2 * step));
  CHECK(degrees({0, 90 - step}, {180, 90 - step}) == exactly(2 * step));
  CHECK(degrees({10, 30}, {-170, step - 30}) == exactly(180 - step));
  CHECK(degrees({180, 12}, {-180, 12}) == 0);
}

TEST_CASE("a start that only the verifier accepts is kept, with a warning") {
  Problem problem = graph(2, {{0, 1, 1, 1 + 0.99995e-9}, {0, 1, 7, 0.5}}, {1});
  problem.max_delay = 1;
  const Result start{.status = Status::feasible, .objective = 1, .tree = {{"1", "2", 1}}};
  REQUIRE(verify(problem, start).ok());
  REQUIRE(solve(problem).objective == 7);
  for (const int links : {2, 1}) {
    problem.links.resize(links);
    const Result result = solve(problem, {.start = start});
    CHECK(result.status == Status::feasible);
    CHECK(result.tree == start.tree);
    CHECK_THAT(result.warnings.at(0), Contains("start"));
  }
  problem.max_delay = 0.5;
  CHECK_THROWS_WITH(solve(problem, {.start = start}), Contains("does not fit"));
}

}  // namespace treecast::test
