// Rows as segments, and an LP that holds only some of its columns.

#include "mip/pricing.hpp"

#include "graph/min_cut.hpp"
#include "mip/relaxation.hpp"
#include "support.hpp"

namespace treecast::test {

namespace {

constexpr int kColumns = 120;

/// Runs of equal coefficients, as cover rows have. With few entries it may not be satisfiable.
lp::Row draw_row(Random& random) {
  lp::Row row{.lower = 1.0 * random.between(1, 2)};
  double value = 0;
  for (int j = 0; j < kColumns; ++j) {
    if (random.chance(0.15)) value = random.pick(std::vector{0.0, 0.0, 0.0, 1.0, 1.0, 2.0, -1.0});
    if (value != 0) row.entries.push_back({j, value});
  }
  return row;
}

}  // namespace

TEST_CASE("a row in segments has the coefficients and the activity of its entries") {
  for (int seed = 0; seed < 50; ++seed) {
    Random random(seed);
    lp::Row row = draw_row(random);
    std::vector<double> dense(kColumns, 0);
    std::vector<double> x(kColumns);
    for (double& value : x) value = random.unit();
    double activity = 0;
    for (const auto [j, value] : row.entries) activity += (dense[j] = value) * x[j];
    random.shuffle(row.entries);
    const mip::SegmentRow segments = mip::segmented(row);
    for (int j = 0; j < kColumns; ++j) REQUIRE(segments.coefficient(j) == dense[j]);
    REQUIRE(segments.entry_count() == size_of(row.entries));
    REQUIRE(size_of(segments.segments) < kColumns / 4);
    REQUIRE(mip::SummedPoint(x).activity(segments) == near(activity));
  }
}

TEST_CASE("charges are never too low, and are close, with multipliers of all sizes") {
  for (int seed = 0; seed < 50; ++seed) {
    Random random(seed);
    std::vector<mip::SegmentRow> rows(30);
    std::vector<mip::WeightedRow> weighted;
    double total = 0;
    for (mip::SegmentRow& row : rows) {
      row = mip::segmented(draw_row(random));
      weighted.push_back({&row, std::ldexp(random.unit() - 0.3, random.between(-40, 20))});
      total += std::abs(weighted.back().multiplier);
    }
    const std::vector<double> charged = mip::charges(weighted, kColumns);
    for (int j = 0; j < kColumns; ++j) {
      long double exact = 0;
      for (const auto& [row, multiplier] : weighted)
        exact += static_cast<long double>(multiplier) * row->coefficient(j);
      REQUIRE(charged[j] >= exact);
      REQUIRE(charged[j] <= exact + 1e-14 * total);
    }
  }
}

TEST_CASE("a priced LP has the whole one's outcome, and a true bound wherever it stops") {
  std::map<lp::Outcome, int> outcomes;
  int smaller = 0;
  for (int seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    lp::Model model;
    for (int j = 0; j < kColumns; ++j) model.columns.push_back({1.0 * random.between(0, 99), 0, 1});
    model.rows = {draw_row(random), draw_row(random)};
    mip::Relaxation whole(model);
    mip::Relaxation priced(model, mip::Pricing{0, 1, 1});
    mip::Domain domain(model);
    for (int round = 0; round < 12; ++round) {
      const auto cut = std::make_shared<mip::Cut>(
          mip::Cut{.row = mip::segmented(draw_row(random)), .known_columns = kColumns});
      for (int k = 0; k < 15; ++k) domain.columns[random.below(kColumns)].upper = 0;
      for (mip::Relaxation* relaxation : {&whole, &priced}) {
        relaxation->add_cut(cut);
        relaxation->set_bounds(domain);
      }
      const lp::Outcome outcome = whole.solve({}, lp::Finish::exact);
      ++outcomes[outcome];
      priced.solve({.iterations = 1}, lp::Finish::exact);
      const double early = priced.safe_bound().bound;
      REQUIRE(priced.solve({}, lp::Finish::exact) == outcome);
      REQUIRE(priced.infeasibility_is_proved() == (outcome == lp::Outcome::infeasible));
      if (outcome != lp::Outcome::optimal) break;
      const double optimum = whole.simplex().objective();
      REQUIRE(early <= optimum + 1e-9);
      const lp::SafeBound proof = priced.take_bound();
      REQUIRE(proof.bound == Approx(optimum).margin(1e-6));
      REQUIRE(priced.solve({.cutoff = optimum + 1e-3}, lp::Finish::exact) == lp::Outcome::optimal);
      smaller += priced.simplex().columns() < kColumns / 2 ? 1 : 0;
      priced.renew_columns(proof.reduced, 1);
    }
  }
  CHECK(outcomes[lp::Outcome::infeasible] > 10);
  CHECK(smaller > 400);
}

TEST_CASE("a minimum cut is the least of all cuts, with its two extreme sides") {
  constexpr int kVertices = 8;
  constexpr int kSink = kVertices - 1;
  int below_one = 0;
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    std::vector<FlowArc> arcs;
    for (int k = 0; k < 26; ++k) {
      const int tail = random.below(kVertices);
      arcs.push_back({tail, (tail + random.between(1, kVertices - 1)) % kVertices,
                      random.chance(0.1) ? 1e9 : random.below(6) / 8.0, random.below(10)});
    }
    const std::vector<Time> latest(kVertices, 7);
    double least = 1;
    unsigned in_all = ~0U;
    unsigned in_any = 0;
    for (unsigned side = 1U << kSink; side < 1U << kVertices; side += 2) {
      double capacity = 0;
      for (const FlowArc& arc : arcs) {
        if (((side >> arc.head) & ~(side >> arc.tail) & 1U) != 0 && arc.arrival <= latest[arc.head])
          capacity += arc.capacity;
      }
      if (capacity > least) continue;
      in_all = capacity < least ? side : in_all & side;
      in_any = capacity < least ? side : in_any | side;
      least = capacity;
    }
    const FlowGraph graph(arcs, indices(kVertices));
    MinCut cut;
    cut.attach(graph, 0);
    REQUIRE(cut.find(kSink, latest) == least);
    if (least == 1) continue;
    ++below_one;
    const auto bits = [](const std::vector<int>& side) {
      unsigned all = 0;
      for (const int vertex : side) all |= 1U << vertex;
      return all;
    };
    REQUIRE(bits(cut.sink_side()) == in_all);
    REQUIRE(bits(cut.far_sink_side()) == in_any);
  }
  CHECK(below_one > 100);
}

}  // namespace treecast::test
