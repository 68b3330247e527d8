#include "cover/model/local_rows.hpp"
#include "cover/observe/debug_solution.hpp"
#include "cover/separate/flow_separator.hpp"
#include "cuts/closure.hpp"
#include "cuts/rhs_two.hpp"
#include "support.hpp"

namespace treecast::test {

namespace {

std::vector<double> random_point(Random& random, int size, double density) {
  std::vector<double> x(size);
  for (double& value : x) value = random.chance(density) ? 0.6 * random.unit() : 0;
  return x;
}

/// Cover, local and right-hand-side-2 rows at a random point.
void add_rows(Random& random, const cover::CoverModel& model, std::vector<mip::Cut>& rows) {
  const Budget budget;
  const int columns = model.expansion().column_count();
  const cover::ByColumn<double> x(random_point(random, columns, 0.4));
  cover::FlowSeparator flows(model, 1, budget);
  std::vector<mip::Cut> found = flows.separate(x).cuts;
  std::ranges::move(flows.separate_without_limit(x), std::back_inserter(found));
  std::ranges::move(flows.separate_spread(x, 10), std::back_inserter(found));
  const mip::SummedPoint point(x.items());
  for (const mip::Cut& cut : found) REQUIRE(point.violation(cut.row) > 0);
  if (found.size() > 2)
    found.push_back(
        cover::rhs_two_cut({&random.pick(found), &random.pick(found), &random.pick(found)}));
  if (!model.network().wireless())
    std::ranges::move(cover::local_rows(model.expansion(), x, 1e-3), std::back_inserter(found));
  for (mip::Cut& row : found) rows.emplace_back(std::move(row)).known_columns = columns;
}

Audit audit_of(const Instance& instance, const Result& tree) {
  static const Budget kUnlimited;
  return {instance.network(), *tree_within(instance.network(), instance.arcs_of(tree)),
          [](const Network&) { return std::nullopt; }, kUnlimited};
}

}  // namespace

TEST_CASE("no row of the default method removes a tree, before or after refinement") {
  std::array<int, cover::kRowFamilies> tried{};
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    fuzz::Shape shape = fuzz::draw_shape(random, 4, 5);
    shape.wild_costs = false;
    const Problem problem = fuzz::draw_problem(random, shape);
    const Instance instance(problem);
    const Network& network = instance.network();
    if (network.destinations().empty() || !is_feasible(network, Windows(network).earliest))
      continue;
    const Budget budget;
    Run run(network, Config(with("auto")), budget, Reporter(instance, nullptr, budget));
    cover::CoverModel model(run, unreduced(network), Windows(network));
    mip::ColumnSplits splits(model.expansion().column_count());
    std::vector<mip::Cut> rows;
    for (int round = 0; round < 3; ++round) {
      add_rows(random, model, rows);
      std::vector<cover::NodeTime> times;
      for (const Arc& arc : network.arcs()) {
        if (random.chance(0.3))
          times.push_back({arc.head, model.first_windows().earliest[arc.tail] + arc.time});
      }
      for (const cover::ColumnId parent : model.refine(times)) splits.split(parent.index());
      for (mip::Cut& row : rows) splits.extend(row);
    }
    for (const mip::Cut& row : rows) ++tried[row.family];
    fuzz::for_each_tree(problem, [&](const Result& tree) {
      run.begin_audit(audit_of(instance, tree));
      const cover::DebugSolution known(run, model);
      for (const mip::Cut& row : rows) known.check_cut(row, "a row");
    });
  }
  CHECK(std::ranges::min(tried) > 100);
}

TEST_CASE("no Chvatal-Gomory cut removes a cover, and each search finds some") {
  constexpr int kColumns = 8;
  Parameters parameters(ProblemKind::other);
  parameters.closure_nodes = 300;
  std::array<int, 4> found{};
  for (int seed = 0; seed < draws(200); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    lp::Model model{std::vector<lp::Column>(kColumns, {1, 0, 1}),
                    std::vector<lp::Row>(14, {.lower = 1})};
    std::vector<mip::SegmentRow> covers;
    covers.reserve(model.rows.size());
    std::vector<const mip::SegmentRow*> rows;
    for (lp::Row& row : model.rows) {
      std::vector<int> members = indices(kColumns);
      while (members.size() > 3) members.erase(members.begin() + random.below(size_of(members)));
      for (const int j : members) row.entries.push_back({j, 1});
      rows.push_back(&covers.emplace_back(mip::segmented(row)));
    }
    lp::Solver solver(model);
    solver.solve();
    const std::vector<double> x = solver.values();
    lp::Model cuts;
    for (int search = 0; search < 3; ++search) {
      for (const std::vector<int>& set : cuts::find_rhs_two_sets(
               rows, x, {search == 0, search == 1, search == 2, 50, 0.01, 5000, 3})) {
        std::vector<const mip::SegmentRow*> members(set.size());
        std::ranges::transform(set, members.begin(), [&](int row) { return rows[row]; });
        cuts.rows.push_back(cuts::rhs_two_cut(members).expanded());
        ++found[search];
      }
    }
    if (const auto cut = cuts::closure_cut(rows, x, parameters, Budget())) {
      cuts.rows.push_back(cut->expanded());
      ++found[3];
    }
    for (const lp::Row& cut : cuts.rows) REQUIRE(violation(cut, x) > 0);
    for (unsigned bits = 0; bits < 1U << kColumns; ++bits) {
      std::vector<double> point(kColumns);
      for (int j = 0; j < kColumns; ++j) point[j] = (bits >> j) & 1U;
      const auto holds = [&](const lp::Row& row) { return violation(row, point) <= 0; };
      if (std::ranges::all_of(model.rows, holds)) REQUIRE(std::ranges::all_of(cuts.rows, holds));
    }
  }
  CHECK(std::ranges::min(found) > draws(10));
}

TEST_CASE("the audit stops at a wrong reduction, elimination, cut, fixing, pruning or bound") {
  const Problem problem = graph(3, {{0, 1, 1}, {1, 2, 1}, {0, 2, 5}}, {1, 2});
  const Instance instance(problem);
  const Network& network = instance.network();
  const Budget budget;
  Run run(network, Config(with("auto")), budget, Reporter(instance, nullptr, budget));
  run.begin_audit(audit_of(instance, solve(problem)));
  cover::CoverModel model(run, unreduced(network), Windows(network));
  cover::DebugSolution known(run, model);
  const cover::ColumnId needed = known.columns("nothing").front();

  CHECK_THROWS_WITH(run.audit()->follow(without_other_arcs(network, {0, 1, 1, 1}), "a guess"),
                    Contains("lost by a guess"));
  CHECK_THROWS_AS(known.check_cut({.row = mip::segmented({{{needed.index(), 1}}, 0, 0})}, "a cut"),
                  LostOptimum);
  CHECK_THROWS_WITH(run.raise_bound(3), Contains("a lower bound of 3"));
  const lp::Model first_lp{std::vector<lp::Column>(model.expansion().column_count(), {0, 0, 1}),
                           {}};
  mip::Domain domain(first_lp);
  CHECK_NOTHROW(known.on_open({}, domain));
  domain.columns[needed.index()].upper = 0;
  CHECK_THROWS_WITH(known.on_narrow({}, domain, {}, mip::Narrowing::reduced_costs),
                    Contains("a fixing"));
  mip::Relaxation relaxation(first_lp);
  CHECK_THROWS_WITH(known.on_close({}, mip::Closing::bound, relaxation),
                    Contains("the pruning of node 0"));
  model.kill(needed);
  CHECK_THROWS_AS(known.columns("an elimination"), LostOptimum);
}

}  // namespace treecast::test
