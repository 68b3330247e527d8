#include <cmath>

#include "lp/simplex.hpp"
#include "support.hpp"

namespace treecast::test {

namespace {

using lp::kInfinity;

/// Whole numbers from a small range make it degenerate.
double coefficient(Random& random, bool degenerate) {
  return degenerate ? random.between(-2, 2)
                    : random.uniform(-1, 1) * std::pow(10, random.between(-1, 2));
}

lp::Row row_through(Random& random, const std::vector<double>& point, bool degenerate) {
  lp::Row row;
  double value = 0;
  for (int j = 0; j < size_of(point); ++j) {
    if (random.chance(0.35))
      value +=
          row.entries.emplace_back(lp::Entry{j, coefficient(random, degenerate)}).value * point[j];
  }
  const int kind = random.below(6);
  const double slack = degenerate || kind == 5 ? 0 : random.unit();
  if (kind >= 2) row.lower = value - slack;
  if (kind < 2 || kind >= 4) row.upper = value + slack;
  return row;
}

/// Feasible at `point`, and bounded because each cost pushes towards a bound.
lp::Model random_lp(Random& random, std::vector<double>& point, bool degenerate) {
  lp::Model model;
  point.resize(random.between(1, 30));
  for (double& value : point) {
    value = random.between(-2, 2);
    lp::Column column{coefficient(random, degenerate), value - random.below(3),
                      value + random.below(3)};
    if (column.cost >= 0 && random.chance(0.5)) column.upper = kInfinity;
    if (column.cost <= 0 && random.chance(0.5)) column.lower = -kInfinity;
    model.columns.push_back(column);
  }
  for (int i = random.below(30); i > 0; --i)
    model.rows.push_back(row_through(random, point, degenerate));
  return model;
}

/// Within its bounds, and at the one that a nonzero price points to.
bool is_complementary(double value, double price, double lower, double upper) {
  constexpr double kSlack = 1e-5;
  return value >= lower - kSlack && value <= upper + kSlack &&
         (price < kSlack || value < lower + kSlack) && (price > -kSlack || value > upper - kSlack);
}

bool is_optimal(const lp::Model& model, const lp::Solver& solver) {
  const std::vector<double> x = solver.values();
  const std::vector<double> y = solver.duals();
  std::vector<double> priced(x.size(), 0);
  bool holds = true;
  for (int i = 0; i < size_of(model.rows); ++i) {
    double activity = 0;
    for (const lp::Entry& entry : model.rows[i].entries) {
      activity += entry.value * x[entry.index];
      priced[entry.index] += entry.value * y[i];
    }
    holds = holds && is_complementary(activity, y[i], model.rows[i].lower, model.rows[i].upper);
  }
  double objective = 0;
  for (int j = 0; j < size_of(x); ++j) {
    const lp::Column& column = model.columns[j];
    objective += column.cost * x[j];
    holds = holds && is_complementary(x[j], column.cost - priced[j], column.lower, column.upper);
  }
  return holds && solver.objective() == near(objective);
}

void edit(Random& random, lp::Model& model, std::vector<double>& point, lp::Solver& solver,
          bool degenerate) {
  const int j = random.below(size_of(point));
  const int kind = random.below(6);
  if (kind == 0) {
    solver.add_rows({model.rows.emplace_back(row_through(random, point, degenerate))});
  } else if (kind == 1 && !model.rows.empty()) {
    const int i = random.below(size_of(model.rows));
    model.rows.erase(model.rows.begin() + i);
    solver.remove_rows({i});
  } else if (kind == 2) {
    std::vector<lp::Entry> entries;
    for (int i = 0; i < size_of(model.rows); i += random.between(1, 5)) {
      model.rows[i].entries.push_back(
          {size_of(point),
           entries.emplace_back(lp::Entry{i, coefficient(random, degenerate)}).value});
    }
    point.push_back(0);
    solver.add_column(model.columns.emplace_back(lp::Column{coefficient(random, degenerate), 0, 3}),
                      entries);
  } else if (kind == 3 && point[j] == 0 && point.size() > 1) {
    for (lp::Row& row : model.rows) {
      std::erase_if(row.entries, [&](const lp::Entry& entry) { return entry.index == j; });
      for (lp::Entry& entry : row.entries) entry.index -= static_cast<int>(entry.index > j);
    }
    point.erase(point.begin() + j);
    model.columns.erase(model.columns.begin() + j);
    solver.remove_columns({j});
  } else {
    model.columns[j] = {coefficient(random, degenerate), point[j] - random.below(2),
                        point[j] + random.below(2)};
    solver.set_column_bounds(j, model.columns[j].lower, model.columns[j].upper);
    solver.set_cost(j, model.columns[j].cost);
  }
}

}  // namespace

TEST_CASE("the simplex meets the optimality conditions cold and after warm edits") {
  for (int seed = 0; seed < 500; ++seed) {
    Random random(seed);
    std::vector<double> point;
    const bool degenerate = seed % 2 == 0;
    lp::Model model = random_lp(random, point, degenerate);
    lp::Solver solver(model);
    for (int step = 0; step < 12; ++step) {
      CAPTURE(seed, step);
      REQUIRE(solver.solve() == lp::Outcome::optimal);
      REQUIRE(is_optimal(model, solver));
      for (int k = random.between(1, 3); k > 0; --k) edit(random, model, point, solver, degenerate);
    }
  }
}

TEST_CASE("a safe bound holds wherever the simplex stops") {
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    std::vector<double> point;
    const lp::Model model = random_lp(random, point, seed % 2 == 0);
    lp::Simplex simplex(model);
    simplex.solve({.iterations = random.below(6)});
    const double early = simplex.safe_bound().bound;
    REQUIRE(simplex.solve({}) == lp::Outcome::optimal);
    REQUIRE(early <= simplex.objective() + 1e-7);
    REQUIRE(simplex.safe_bound().bound == Approx(simplex.objective()).margin(1e-5));
  }
}

TEST_CASE("infeasible and unbounded LPs get their status") {
  const lp::Row at_most_one{{{0, 1}, {1, 1}}, -kInfinity, 1};
  const lp::Row at_least_two{{{0, 1}, {1, 1}}, 2};
  CHECK(lp::Solver({{{1}, {1}}, {at_most_one, at_least_two}}).solve() == lp::Outcome::infeasible);
  CHECK(lp::Solver({{{-1}, {1}}, {at_least_two}}).solve() == lp::Outcome::unbounded);
  CHECK(lp::Solver({{{1}, {1}, {-1}}, {at_most_one, at_least_two}}).solve() ==
        lp::Outcome::infeasible);
  CHECK(lp::Solver({{{1, 2, 1}}, {}}).solve() == lp::Outcome::infeasible);
  CHECK(lp::Solver({{{1}, {1}}, {at_least_two}}).solve({.cutoff = 1}) == lp::Outcome::cutoff);
  CHECK_THROWS_AS(lp::Solver({{{std::nan("")}}, {}}), InputError);
  CHECK_THROWS_AS(lp::Solver({{{1}}, {at_least_two}}), InputError);
}

TEST_CASE("the simplex recovers from a singular basis") {
  lp::Simplex simplex(
      {{{1}, {2}, {5}}, {{{{0, 1}, {1, 1}, {2, 1}}, 1}, {{{0, 2}, {1, 2}, {2, 1}}, 4}}});
  for (const int k : {0, 1}) {
    simplex.set_column_standing(k, {lp::Place::basic, 1});
    simplex.set_row_standing(k, {lp::Place::upper, 0});
  }
  REQUIRE(simplex.solve({}) == lp::Outcome::optimal);
  CHECK(simplex.objective() == near(2));
}

}  // namespace treecast::test
