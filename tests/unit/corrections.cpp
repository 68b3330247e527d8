// Each place where the thesis cannot be followed to the letter, on an instance where the printed
// version goes wrong.

#include <cmath>

#include "cuts/rhs_two.hpp"
#include "mip/cut.hpp"
#include "support.hpp"

namespace treecast::test {

namespace {

int column(const mip::Model& model, const std::string& name) {
  const auto found = std::ranges::find(model.column_names, name);
  REQUIRE(found != model.column_names.end());
  return static_cast<int>(found - model.column_names.begin());
}

lp::Row& row(mip::Model& model, const std::string& name) {
  const auto found = std::ranges::find(model.row_names, name);
  REQUIRE(found != model.row_names.end());
  return model.lp.rows[found - model.row_names.begin()];
}

void check_exact_methods(const Problem& problem, double optimum,
                         const std::map<std::string, bool>& switches = {}) {
  for (const MethodInfo& method : methods(problem)) {
    CAPTURE(method.name);
    if (method.exact) CHECK(solve(problem, with(method.name, switches)).objective == optimum);
  }
}

}  // namespace

TEST_CASE("2.3: equal distances form one level, and the logic inequalities break ties") {
  const Problem cross = layout({{0, 0}, {1, 0}, {-1, 0}, {0, 1}, {0, 1}});
  // The source reaches all four at once: one column, where the thesis has four.
  CHECK(std::ranges::count_if(export_model(cross, with("cover-full")).column_names,
                              [](const std::string& name) { return name.starts_with("x_1_"); }) ==
        1);
  check_exact_methods(cross, 1);
  check_exact_methods(layout({{0, 0}, {1, 0}, {1, 0}, {2, 0}, {2, 0}, {3, 0}}), 3,
                      {{"logic-inequalities", true}});
}

TEST_CASE("2.6: chained levels take a quadratic number of arcs") {
  const int n = 12;
  CHECK(solve(generate(PowerRecipe{n, 3}), with("steiner-arborescence")).columns <=
        2 * n * n);  // Printed: 780.
}

TEST_CASE("2.7: a column that the first rows dominate comes back") {
  // With only S = {s} and {s, 2}, the source's level to node 4 is dominated. It alone is optimal.
  const Problem star = layout({{0, 0}, {10, 0}, {-11, 0}, {0, 12}});
  for (const char* method : {"cover-enumerate", "cover-generate"}) {
    const Result result = solve(star, with(method));
    CHECK(result.status == Status::optimal);
    CHECK(result.powers == std::vector<Power>{{"1", 144}});
  }
}

TEST_CASE("(3.5): as printed it cuts off the optimum") {
  mip::Model model = export_model(layout({{57, 1}, {96, 96}, {35, 31}, {34, 14}}),
                                  with("cover-full", {{"two-hop-inequality", true}}));
  CHECK(mip::solve(model).objective == 8934);
  const int to_nearest = column(model, "x_4_3");
  std::erase_if(row(model, "twohop").entries,
                [&](const lp::Entry& entry) { return entry.index == to_nearest; });
  CHECK(mip::solve(model).objective > 8934);
}

TEST_CASE("Remark 3.1.5 (iii): all rows together count the source's lower levels once") {
  Problem problem = layout({{0, 0}, {1, 0}, {3, 0}, {7, 0}});
  problem.destinations = {1, 2};
  const mip::Model model = export_model(problem, with("cover-full"));
  std::vector<mip::SegmentRow> covers(model.lp.rows.size());
  std::ranges::transform(model.lp.rows, covers.begin(), mip::segmented);
  std::vector<const mip::SegmentRow*> rows(covers.size());
  std::ranges::transform(covers, rows.begin(), [](const mip::SegmentRow& one) { return &one; });
  std::vector<double> weight(model.column_names.size(), 0);
  const lp::Row cut = cuts::rhs_two_cut(rows).expanded();
  for (const auto [j, value] : cut.entries) weight[j] = value;
  CHECK(weight[column(model, "x_1_2")] == 1);  // Printed: 0, which cuts off the chain 1, 2, 3.
  CHECK(weight[column(model, "x_1_3")] == 2);  // Printed: 3.
  CHECK(weight[column(model, "x_2_3")] == 1);
}

TEST_CASE("3.2: the criteria work on the generated rows where the whole matrix cannot be built") {
  const Problem problem = generate(PowerRecipe{.nodes = 30, .seed = 1});
  CHECK(lp_bound(problem, with("cover-generate", {{"row-cuts", true}})) >
        1.001 * lp_bound(problem, with("cover-generate")));
}

TEST_CASE("(4.5): |P| counts arcs") {
  Problem chain = layout({{0, 0}, {1, 0}, {2, 0}});
  chain.nodes[1].reliability = chain.nodes[2].reliability = 0.8;
  chain.min_reliability = 0.7;
  mip::Model model = export_model(chain, with("path"));
  CHECK(mip::solve(model).objective == 4);
  for (size_t i = 0; i < model.row_names.size(); ++i)
    model.lp.rows[i].upper += model.row_names[i].starts_with("path") ? 1 : 0;
  CHECK(mip::solve(model).objective == 2);  // Counting nodes lets the unreliable chain through.
}

TEST_CASE("(4.22)-(4.24): two cycles are no path") {
  Problem clusters = layout({{0, 0}, {1, 0}, {10, 0}, {11, 0}});
  clusters.destinations = {2};
  clusters.min_reliability = 0.5;
  // Printed, 1-2-1 with 3-4-3 would do, for 4.
  CHECK(*mip::solve(export_model(clusters, with("flow"))).objective == near(82));
}

TEST_CASE("4.6.1: most draws at 0.8 are infeasible, unless the source is redrawn") {
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    infeasible += solve(generate(ReliabilityRecipe{
                            .nodes = 10, .alpha = 0.8, .feasible = false, .seed = seed}))
                          .unserved.empty()
                      ? 0
                      : 1;
    CHECK(solve(generate(ReliabilityRecipe{.nodes = 10, .alpha = 0.8, .seed = seed})).status ==
          Status::optimal);
  }
  CHECK(infeasible > 10);
}

TEST_CASE("5.2.1: a cycle without delay needs its own row") {
  Problem problem = graph(5,
                          {{0, 1, 10, 1},
                           {0, 2, 10, 1},
                           {1, 2, 1, 0},
                           {2, 3, 1, 0},
                           {3, 1, 1, 0},
                           {0, 4, 1, 5},
                           {4, 3, 20, 5}},
                          {1, 2, 3});
  problem.max_delay = 6;
  mip::Model model = export_model(problem, with("spanning-mtz"));
  CHECK(*mip::solve(model).objective == near(12));
  for (size_t i = 0; i < model.row_names.size(); ++i)
    model.lp.rows[i].upper += model.row_names[i].starts_with("cycle") ? 1 : 0;
  CHECK(*mip::solve(model).objective == near(3));
  check_exact_methods(problem, 12);
}

TEST_CASE("5.2.3: chosen arcs that are no tree give the fastest tree inside them") {
  Problem problem = graph(3, {{0, 1, 0, 1}, {1, 2, 0, 1}, {0, 2, 0, 5}}, {1, 2});
  problem.max_delay = 4;
  const Result result = parse_solution(
      "Optimal - objective value 0\n0 y_1_2 1 0\n1 y_1_3 1 0\n2 y_2_3 1 0\n", "sol", problem);
  CHECK(result.tree == std::vector<TreeArc>{{"1", "2", 1}, {"2", "3", 2}});
}

TEST_CASE("Proposition 5.6.1 (ii): a node with two leaves keeps the tighter deadline") {
  // Leaves at 5 and 7 leave node 2 until 3. The printed update gives 8, and admits the slow link.
  Problem problem = graph(4, {{0, 1, 1, 6}, {0, 1, 9, 3}, {1, 2, 1, 5}, {1, 3, 1, 7}}, {2, 3});
  problem.max_delay = 10;
  check_exact_methods(problem, 11);
}

TEST_CASE("Proposition 5.6.4: a cheap slow route and a dear fast one both stay") {
  Problem problem =
      graph(4, {{0, 1, 1, 3}, {1, 2, 1, 3}, {0, 2, 7, 1}, {2, 3, 1, 4}, {0, 3, 20, 1}}, {2, 3});
  problem.max_delay = 10;
  check_exact_methods(problem, 3);
  problem.max_delay = 9;
  check_exact_methods(problem, 8);
}

TEST_CASE("(5.36): beta is the fewest arcs, not those of the cheapest path") {
  Problem problem = graph(4, {{0, 1, 1, 4}, {1, 2, 1, 4}, {2, 3, 1, 4}, {0, 3, 9, 1}}, {3});
  problem.max_delay = 8;
  mip::Model model = export_model(problem, with("multi-cut", {{"time-windows", false}}));
  CHECK(*mip::solve(model).objective == near(9));
  row(model, "hops_4").lower = 3;
  CHECK(mip::solve(model).objective.value_or(99) > 9.5);
}

TEST_CASE("5.8.1: H1 returns the tree inside its paths, not their sum") {
  // The dearest path takes the slow way to node 2, and the next needs the fast one.
  Problem problem = graph(4, {{0, 1, 1, 5}, {0, 1, 3, 1}, {1, 2, 9, 1}, {1, 3, 1, 5}}, {2, 3});
  problem.max_delay = 6;
  CHECK(solve(problem, with("h1")).objective == 13);  // Printed: 14.
}

TEST_CASE("5.9.1: the first terminal is the source, and each edge has its own factor") {
  const Problem plain = parse_problem(
      "SECTION Graph\nNodes 3\nE 1 2 10\nE 2 3 10\nEND\nSECTION Terminals\nT 3\nT 1\nEND\nEOF\n",
      "g");
  const Problem problem = generate(DelayRecipe{.correlated = true}, plain);
  CHECK(problem.source == 2);
  CHECK(problem.links[0].delay != problem.links[1].delay);
  CHECK(*problem.max_delay == near(1.1 * (problem.links[0].delay + problem.links[1].delay)));
}

}  // namespace treecast::test
