#include <atomic>

#include "support.hpp"

namespace treecast::test {

namespace {

/// Asks the run to stop after a number of reports.
class Interrupter : public Observer {
 public:
  explicit Interrupter(int reports) : left_(reports) {}

  void on_note(std::string_view /*text*/) override { count(); }
  void on_progress(const Progress& /*progress*/) override { count(); }

  std::atomic<bool> stop = false;

 private:
  void count() { stop = --left_ < 0; }

  int left_;
};

}  // namespace

TEST_CASE("each method stops anywhere with a tree, a true bound and the right status") {
  int stopped = 0;
  for (const Problem& problem :
       {generate(PowerRecipe{.nodes = 12, .seed = 5}),
        generate(ReliabilityRecipe{.nodes = 8, .alpha = 0.65}),
        generate(DelayRecipe{.slack = 0.2}, generate(GraphRecipe{30, 70, 8, 2}))}) {
    const double optimum = *solve(problem, with("auto")).objective;
    for (const MethodInfo& method : methods(problem)) {
      for (const int reports : {0, 1, 2, 5, 12}) {
        if (!method.exact) continue;
        CAPTURE(problem.name, method.name, reports);
        Interrupter interrupter(reports);
        Options options = method.name == "auto" ? by_search_alone() : with(method.name);
        options.observer = &interrupter;
        options.limits.interrupt = &interrupter.stop;
        const Result result = solve(problem, options);
        REQUIRE(result.objective >= optimum);
        REQUIRE(result.lower_bound <= optimum);
        REQUIRE(result.status ==
                (result.lower_bound < result.objective ? Status::interrupted : Status::optimal));
        stopped += result.status == Status::interrupted ? 1 : 0;
      }
    }
  }
  CHECK(stopped > 40);
}

TEST_CASE("each limit gives its own status") {
  const Problem problem = generate(PowerRecipe{.nodes = 30, .seed = 1});
  const double optimum = *solve(problem).objective;
  for (const std::string method : {"auto", "cover-generate", "reach-cut"}) {
    for (const auto& [limits, status] : {std::pair{Limits{.seconds = 0}, Status::time_limit},
                                         {Limits{.nodes = 1}, Status::node_limit},
                                         {Limits{.memory_mb = 0.1}, Status::memory_limit},
                                         {Limits{.gap = 0.4}, Status::gap_limit}}) {
      CAPTURE(method, to_string(status));
      Options options = with(method, {{"pair-cuts", false}});
      options.limits = limits;
      const Result result = solve(problem, options);
      CHECK(result.status == status);
      CHECK(result.objective >= optimum);
      CHECK(result.lower_bound <= optimum);
      CHECK(result.nodes <= limits.nodes.value_or(result.nodes));
    }
  }
}

TEST_CASE("a start is kept by a stopped run, and verified first") {
  const Problem problem = generate(PowerRecipe{.nodes = 20});
  Options options{.limits = {.seconds = 0}, .start = solve(problem)};
  CHECK(solve(problem, options).objective == options.start->objective);
  options.start->tree.pop_back();
  CHECK_THROWS_WITH(solve(problem, options), Contains("does not fit"));
}

TEST_CASE("input beyond the size limits is refused before anything is built") {
  CHECK_THROWS_WITH(parse_problem("SECTION Graph\nNodes 2000000000\nEND\n", "f"),
                    Contains("f:2:") && Contains("5000000"));
  CHECK_THROWS_WITH(parse_problem("{\"nodes\":" + std::string(100000, '['), "f"),
                    Contains("nested deeper"));
  std::string gml = "graph [";
  for (int k = 0; k < 1000; ++k) gml += " a [";
  CHECK_THROWS_WITH(parse_problem(gml, "f"), Contains("nested deeper"));
  CHECK_THROWS_WITH(solve(generate(PowerRecipe{.nodes = 6000})), Contains("too large"));
}

}  // namespace treecast::test
