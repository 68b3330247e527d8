#include "mip/integer_plugin.hpp"
#include "mip/search.hpp"
#include "support.hpp"

namespace treecast::test {

namespace {

mip::Model random_mip(Random& random) {
  mip::Model model{.maximise = random.chance(0.5),
                   .objective_constant = 0.5 * random.between(-9, 9)};
  const double unit = random.pick(std::vector{1.0, 1.0, 0.37, 1e-12});
  model.objective_constant *= unit;
  for (int j = random.between(1, 7); j > 0; --j) {
    const double lower = random.between(-1, 0);
    model.lp.columns.push_back({unit * random.between(-9, 9), lower, lower + random.between(1, 2)});
    model.integer.push_back(true);
  }
  for (int i = random.between(1, 5); i > 0; --i) {
    lp::Row& row = model.lp.rows.emplace_back(lp::Row{.upper = 0.5 * random.between(-3, 14)});
    if (random.chance(0.3)) row.lower = row.upper - random.below(3);
    for (int j = 0; j < size_of(model.integer); ++j) {
      if (random.chance(0.7)) row.entries.push_back({j, 1.0 * random.between(-6, 6)});
    }
  }
  return model;
}

std::optional<double> best_point(const mip::Model& model, std::vector<double>& x) {
  if (x.size() == model.lp.columns.size()) {
    double objective = model.objective_constant;
    for (int j = 0; j < size_of(x); ++j) objective += model.lp.columns[j].cost * x[j];
    const auto holds = [&](const lp::Row& row) { return violation(row, x) <= 0; };
    return std::ranges::all_of(model.lp.rows, holds) ? std::optional(objective) : std::nullopt;
  }
  std::optional<double> best;
  const lp::Column column = model.lp.columns[x.size()];
  for (x.push_back(column.lower); x.back() <= column.upper; ++x.back()) {
    const std::optional<double> value = best_point(model, x);
    if (value && (!best || (*value > *best) == model.maximise)) best = value;
  }
  x.pop_back();
  return best;
}

/// Stands for a model whose integral LP solutions never hold up.
class TroubledPlugin : public mip::IntegerPlugin {
 public:
  using IntegerPlugin::IntegerPlugin;
  void accept(mip::Context& /*context*/) override {}
};

}  // namespace

TEST_CASE("MIPs match brute force, also after a trip through LP and MPS format") {
  int feasible = 0;
  for (int seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const mip::Model model = random_mip(random);
    std::vector<double> x;
    const std::optional<double> best = best_point(model, x);
    feasible += best ? 1 : 0;
    for (const mip::Model& read :
         {model, parse_model(to_lp(model), "lp"), parse_model(to_mps(model), "mps")}) {
      const mip::Result result = mip::solve(
          read, {.node_order = seed % 2 == 0 ? NodeOrder::depth_first : NodeOrder::best_bound});
      REQUIRE(result.status == (best ? Status::optimal : Status::infeasible));
      if (best) REQUIRE(*result.objective == Approx(*best).epsilon(1e-9).margin(1e-20));
    }
  }
  CHECK(feasible > 400);
}

TEST_CASE("a search with no room for warm starts finds the same optimum") {
  std::int64_t nodes = 0;
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const Problem problem = generate(PowerRecipe{.nodes = 8, .seed = seed});
    const mip::Model model = export_model(problem, with("reach-cut"));
    mip::IntegerPlugin plugin(model.lp, model.integer);
    mip::Settings settings{
        .tuning = default_tuning(), .node_order = NodeOrder::best_bound, .probes = false};
    settings.tuning.warm_start_nonzeros = 0;
    const mip::Ending ending =
        mip::Search({model.lp, model.integer, plugin, settings, Budget()}).run();
    CHECK(ending.best == near(*fuzz::brute_force(problem)->objective));
    nodes += ending.nodes;
  }
  CHECK(nodes > 30);
}

TEST_CASE("a node that cannot be resolved is never pruned") {
  const lp::Model model{{{1, 0, 1}, {2, 0, 1}}, {{{{0, 1}, {1, 1}}, 1}}};
  const std::vector<bool> integer(2, true);
  TroubledPlugin plugin(model, integer);
  const mip::Settings settings{.tuning = default_tuning(), .incumbent = 2};
  const mip::Ending ending = mip::Search({model, integer, plugin, settings, Budget()}).run();
  CHECK(ending.status == Status::feasible);
  CHECK(ending.bound == near(1));
}

TEST_CASE("an unbounded MIP is told from an infeasible one") {
  mip::Model model{.lp = {{{-1}, {0, 0, 5}}, {{{{1, 2}}, 2, 2}}}, .integer = {false, true}};
  CHECK(mip::solve(model).status == Status::unbounded);
  model.lp.rows[0].lower = model.lp.rows[0].upper = 3;
  CHECK(mip::solve(model).status == Status::infeasible);
}

TEST_CASE("MPS and LP files with every section read alike") {
  for (const std::string ending : {"mps", "lp"}) {
    CHECK(mip::solve(read_model(in_project("tests/samples/model/every-section." + ending)))
              .objective == 27.5);
  }
}

TEST_CASE("numbers in a written model read back exactly, and odd names are replaced") {
  const mip::Model model{.name = "a\nb",
                         .lp = {{{0.1 + 0.2, -1e-7, 1.0 / 3}}, {{{{0, 1e17 / 3}}, 2.0 / 7}}},
                         .column_names = {"x <= 1"}};
  for (const std::string& text : {to_lp(model), to_mps(model)}) {
    const mip::Model read = parse_model(text, "model");
    CHECK(read.lp.columns[0].cost == 0.1 + 0.2);
    CHECK(read.lp.columns[0].upper == 1.0 / 3);
    CHECK(read.lp.rows[0].entries[0].value == 1e17 / 3);
    CHECK(read.lp.rows[0].lower == 2.0 / 7);
    CHECK(read.column_names[0] == "C1");
  }
}

TEST_CASE("a finite bound that files cannot hold is refused") {
  CHECK_THROWS_WITH(to_lp({.lp = {{{1}}, {{{{0, 1}}, 7e25}}}}),
                    Contains("would be read as infinite"));
  CHECK_THROWS_WITH(to_mps({.lp = {{{1, 0, 1e20}}, {}}}), Contains("would be read as infinite"));
}

TEST_CASE("a malformed model gets its line and cause") {
  CHECK_THROWS_WITH(parse_model("NAME\nROWS\n N c\nCOLUMNS\n x nope 1\nENDATA\n", "m"),
                    Contains("m:5:") && Contains("nope"));
  CHECK_THROWS_WITH(parse_model("NAME\nROWS\n N c\nCOLUMNS\n x c 1\n", "m"), Contains("ENDATA"));
  CHECK_THROWS_WITH(parse_model("Minimize\n x\nSubject To\n x >= y\nEnd\n", "m"), Contains("m:4:"));
  CHECK_THROWS_WITH(parse_model("hello\n", "m"), Contains("m:1: not a model"));
}

}  // namespace treecast::test
