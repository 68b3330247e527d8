#include <sstream>

#include "support.hpp"

namespace treecast::test {

TEST_CASE("the verifier rejects each kind of wrong result") {
  const Problem problem = read_problem(in_project("instances/delay-60.stp"));
  const Result good = solve(problem);
  const auto first_fault = [&](const std::function<void(Result&, Problem&)>& alter) {
    Result result = good;
    Problem other = problem;
    alter(result, other);
    const Verification verdict = verify(other, result);
    return verdict.ok() ? "none" : verdict.faults.front();
  };
  CHECK(first_fault([](Result&, Problem&) {}) == "none");
  CHECK_THAT(first_fault([](Result& r, Problem&) { *r.objective -= 1; }),
             Contains("but the tree costs"));
  CHECK_THAT(first_fault([](Result& r, Problem&) { r.tree.pop_back(); }), Contains("not reached"));
  CHECK_THAT(first_fault([](Result& r, Problem&) { r.tree.push_back(r.tree.back()); }),
             Contains("two parents"));
  CHECK_THAT(first_fault([](Result& r, Problem&) { r.tree[0].to = "nobody"; }),
             Contains("not a node"));
  CHECK_THAT(first_fault([](Result& r, Problem&) { r.tree[0].edge = r.tree[1].edge; }),
             Contains("no link"));
  CHECK_THAT(first_fault([](Result& r, Problem&) { *r.lower_bound -= 1; }),
             Contains("says optimal"));
  CHECK_THAT(first_fault([](Result& r, Problem&) { r = {}; }), Contains("a tree exists"));
  CHECK_THAT(first_fault([](Result&, Problem& p) { *p.max_delay /= 2; }),
             Contains("beyond the limit"));

  const Problem wireless = layout({{0, 0}, {2, 0}});
  CHECK_THAT(verify(wireless, Result{.status = Status::feasible,
                                     .objective = 3,
                                     .tree = {{"1", "2"}},
                                     .powers = {{"1", 3}}})
                 .faults.at(0),
             Contains("needs a power of 4"));
}

TEST_CASE("stored results and solvers' solution files open") {
  const Problem problem = read_problem(in_project("instances/power-10.stp"));
  const double optimum = *fuzz::brute_force(problem)->objective;
  for (const std::string name :
       {"result-format-1.json", "certificate-format-1.json", "cbc.sol", "highs.sol"}) {
    CAPTURE(name);
    const Result result = read_solution(in_project("tests/samples/solution/" + name), problem);
    CHECK(verify(problem, result).ok());
    CHECK(*result.objective == near(optimum));
    CHECK(result.certificate.has_value() == name.starts_with("cert"));
  }
}

TEST_CASE("a faulty result or solution file is not taken for a good one") {
  const Problem problem = layout({{0, 0}, {1, 0}, {2, 0}});
  CHECK_THROWS_WITH(parse_result(R"({"format": 2, "status": "optimal"})", "r"),
                    Contains("format 2"));
  CHECK_THROWS_WITH(parse_result("{\n\"status\": }", "r"), Contains("r:2:"));
  CHECK_THROWS_WITH(parse_result(R"({"status": "optimal", "tree": [{"from": "1"}]})", "r"),
                    Contains("tree[0]"));
  const auto faults = [&](const std::string& text) {
    return verify(problem, parse_solution(text, "s", problem)).faults;
  };
  CHECK(faults("Optimal - objective value 2\n0 y_1_2 1 0\n1 y_2_3 1 0\n").empty());
  CHECK_THAT(faults("Optimal - objective value 1\n0 y_1_2 1 0\n").at(0),
             Contains("3 is not reached"));
  CHECK_THAT(faults("Optimal - objective value 2\n0 x_1_3 1 0\n").at(0), Contains("costs 4"));
  CHECK_THAT(faults("Infeasible - objective value 0\n").at(0), Contains("a tree exists"));
  CHECK_THROWS_WITH(faults("Optimal - objective value 2\n0 x_1_9 1 0\n"), Contains("names no arc"));
}

TEST_CASE("the generator gives the stored examples again") {
  CHECK(generate(PowerRecipe{30, 10, 2, 4}) == read_problem(in_project("instances/power-30.stp")));
  CHECK(generate(ReliabilityRecipe{.nodes = 20, .alpha = 0.7, .seed = 2}) ==
        read_problem(in_project("instances/reliability-20.stp")));
  CHECK(generate(DelayRecipe{.seed = 2}, generate(GraphRecipe{60, 120, 12, 2})) ==
        read_problem(in_project("instances/delay-60.stp")));
}

TEST_CASE("users' text stays text in every output") {
  Problem problem = layout({{0, 0}, {4, 0}, {8, 1}, {4, 5}});
  problem.name = "</title><script>";
  problem.nodes[1].id = "</script><script>";
  problem.nodes[2].id = "=1+1";
  problem.nodes[3].id = "a \"b\"\x1b[2J";
  std::ostringstream story;
  Explanation explanation(story);
  Recording recording;
  Observers both;
  both.add(explanation);
  both.add(recording);
  Options options = by_search_alone();
  options.observer = &both;
  const Result result = solve(problem, options);
  const std::string page = to_html(problem, result, recording);
  REQUIRE(!recording.rounds().empty());
  CHECK(page.find("<script>") == page.rfind("<script>"));
  CHECK_THAT(to_svg(problem, result), !Contains("<script") && Contains("&#60;script&#62;"));
  CHECK_THAT(story.str() + summary(problem, result) + page, !Contains("\x1b"));
  CHECK_THAT(to_csv(sweep(problem)), Contains(",'=1+1") && !Contains(",=1+1"));
  CHECK_THAT(to_lp(export_model(problem, with("chain-flow"))),
             !Contains("<script") && Contains("y_1_2"));
  CHECK(parse_result(to_json(result), "r").tree == result.tree);
  CHECK(parse_problem(to_stp(problem), "p").nodes == problem.nodes);
}

TEST_CASE("short routes have the ends of the whole ones") {
  Problem problem = graph(50, {}, indices(50));
  for (int v = 1; v < 50; ++v)
    problem.links.push_back({v - 1 - static_cast<int>(v % 7 == 0), v, 1});
  std::ranges::reverse(problem.destinations);
  const Result result = solve(problem, with("auto"));
  const std::vector<Route> whole = routes(problem, result);
  REQUIRE(whole.front().nodes.size() == 43);
  for (const int ends : {1, 2, 20, 50}) {
    const std::vector<Route> shortened = short_routes(problem, result, ends);
    for (int k = 0; k < size_of(whole); ++k) {
      std::vector<std::string> nodes = whole[k].nodes;
      if (size_of(nodes) > 2 * ends) nodes.erase(nodes.begin() + ends, nodes.end() - ends);
      REQUIRE(shortened[k].nodes == nodes);
    }
  }
  CHECK_THAT(summary(problem, result), Contains(" > ... > "));
}

TEST_CASE("watching a solve does not change it, and its record is capped") {
  const Problem problem = generate(ReliabilityRecipe{.nodes = 14, .alpha = 0.75});
  Options options = with("cumulative");
  options.limits.nodes = 2500;
  const Result unwatched = solve(problem, options);
  Recording recording;
  options.observer = &recording;
  const Result result = solve(problem, options);
  CHECK(result.iterations == unwatched.iterations);
  CHECK(recording.nodes().size() == 1000);
  CHECK(to_html(problem, result, recording).size() < 1'000'000);
}

}  // namespace treecast::test
