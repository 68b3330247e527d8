#include "support.hpp"

namespace treecast::test {

namespace {

using Kind = Certificate::Case::Kind;

Result certified(const Problem& problem, bool with_cuts = true) {
  Options options = with("auto", {{"pair-cuts", with_cuts}});
  options.certify = true;
  return parse_result(to_json(solve(problem, options)), "certificate");
}

/// Each terminal hangs on two relays of an odd cycle, which no LP solution settles.
Problem odd_cycle() {
  Problem problem = graph(11, {}, {6, 7, 8, 9, 10});
  for (int k = 0; k < 5; ++k)
    problem.links.insert(problem.links.end(),
                         {{0, 1 + k, 2.5}, {1 + k, 6 + k, 9}, {1 + (k + 1) % 5, 6 + k, 9}});
  return problem;
}

}  // namespace

TEST_CASE("a certificate proves the optimum, and no more") {
  int branched = 0;
  int with_two = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const Problem problem = seed % 4 == 0
                                ? generate(GraphRecipe{40, 120, 12, seed})
                                : generate(PowerRecipe{18, 12, seed % 4 == 1 ? 3.0 : 2.0, seed});
    const Result result = certified(problem, seed % 2 == 0);
    REQUIRE(verify(problem, result).ok());
    Certificate bolder = result.certificate.value();
    CHECK(bolder.bound == result.objective);
    branched += bolder.cases.size() > 1 ? 1 : 0;
    with_two +=
        std::ranges::any_of(bolder.rows, [](const Certificate::Row& row) { return row.size() > 1; })
            ? 1
            : 0;
    bolder.bound *= 1 + 1e-7;
    CHECK(!verify(problem, bolder).ok());
  }
  CHECK(branched > 3);
  CHECK(with_two > 2);
}

TEST_CASE("an altered certificate is rejected") {
  const Problem problem = GENERATE(generate(PowerRecipe{.nodes = 30, .seed = 1}), odd_cycle());
  const Result result = certified(problem, false);
  REQUIRE(verify(problem, result).ok());
  REQUIRE(result.certificate->cases.size() > 1);
  const auto is_rejected = [&](const std::function<void(Certificate&)>& alter) {
    Result altered = result;
    alter(*altered.certificate);
    return !verify(problem, altered).ok();
  };
  const auto leaf = [](Certificate& proof) -> Certificate::Case& {
    return *std::ranges::find(proof.cases, Kind::bound, &Certificate::Case::kind);
  };
  CHECK(is_rejected([](Certificate& proof) { proof.cases.pop_back(); }));
  CHECK(is_rejected([](Certificate& proof) { proof.cases.push_back(proof.cases.back()); }));
  CHECK(is_rejected([&](Certificate& proof) { proof.cases = {Certificate::Case(leaf(proof))}; }));
  CHECK(is_rejected([](Certificate& proof) { proof.cases.front().node = -1; }));
  CHECK(is_rejected([&](Certificate& proof) { proof.rows[0][0].push_back(problem.source); }));
  CHECK(is_rejected([](Certificate& proof) { proof.rows[0][0].clear(); }));
  CHECK(is_rejected([&](Certificate& proof) { leaf(proof).multipliers.clear(); }));
  CHECK(is_rejected([&](Certificate& proof) { leaf(proof).multipliers.push_back({0, -1e-9}); }));
  CHECK(is_rejected([&](Certificate& proof) {
    leaf(proof).multipliers.push_back({size_of(proof.rows), 0});
  }));
  CHECK(is_rejected([&](Certificate& proof) { leaf(proof).kind = Kind::empty; }));
  CHECK(is_rejected([](Certificate& proof) { proof.bound *= 0.9; }));
}

TEST_CASE("no certificate of a changed instance proves more than brute force finds") {
  int accepted = 0;
  for (int seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const fuzz::Shape shape{6, seed % 2 == 0, LimitKind::none, false};
    Problem problem = fuzz::draw_problem(random, shape);
    const std::optional<Certificate> proof = certified(problem).certificate;
    if (!proof) continue;
    if (problem.is_layout()) problem.nodes[random.below(6)].position->x += 1;
    if (!problem.is_layout()) problem.links[random.below(size_of(problem.links))].cost /= 2;
    const std::optional<Result> optimum = fuzz::brute_force(problem);
    if (!optimum || !verify(problem, *proof).ok()) continue;
    ++accepted;
    REQUIRE(*optimum->objective >= proof->bound * (1 - kOptimalityTolerance));
  }
  CHECK(accepted > 100);
}

TEST_CASE("a certificate is refused for a problem with a limit") {
  Problem problem = layout({{0, 0}, {1, 0}, {2, 0}});
  const Certificate proof = certified(problem).certificate.value();
  problem.max_hops = 1;
  CHECK_THROWS_WITH(certified(problem), Contains("only for a problem with no limit"));
  CHECK(!verify(problem, proof).ok());
}

}  // namespace treecast::test
