// The dynamic program over subsets of the destinations, alone and in its race with the LP.

#include "cover/bound/subset_race.hpp"
#include "fuzz/spanning_oracle.hpp"
#include "support.hpp"
#include "transform/instance.hpp"

namespace treecast::test {

namespace {

/// In many short turns, on the whole network.
std::optional<Tree> by_subsets(const Instance& instance, bool with_bound, Cost cutoff, int& taken) {
  const Budget budget;
  const Network& network = instance.network();
  const Run run(network, Config(with("auto")), budget, Reporter(instance, nullptr, budget));
  const cover::CoverModel model(run, unreduced(network), Windows(network));
  REQUIRE(
      subsets::SubsetSearch::fits(network, model.expansion().living_columns(), model.parameters()));
  const cover::Ascent ascent =
      with_bound ? cover::dual_ascent(model, cover::KeepRows::yes, budget) : cover::Ascent{};
  subsets::SubsetSearch search(cover::subset_graph(model.expansion(), ascent), model.parameters(),
                               budget);
  for (int work = 0; search.advance(work, cutoff) != subsets::SubsetSearch::State::finished;)
    work += 500;
  taken += search.subset_count();
  return search.best_tree();
}

bool used_subsets(const Result& result) { return count_of(result, "subsets") > 0; }

/// Interrupts a solve at the first progress after a count of them, and keeps its notes.
class InterrupterOfSubsets : public Observer {
 public:
  explicit InterrupterOfSubsets(int reports) : reports_left_(reports) {}

  void on_note(std::string_view text) override { notes += text; }
  void on_progress(const Progress& /*progress*/) override { flag = flag || --reports_left_ < 0; }

  std::atomic<bool> flag = false;
  std::string notes;

 private:
  int reports_left_;
};

/// The corners of a cube, with those of even parity as terminals: the LP's gap is large.
Problem cube(int dimension, int terminals) {
  Problem problem = graph(1 << dimension, {}, {});
  for (int corner = 0; corner < 1 << dimension; ++corner) {
    for (int bit = 1; bit < 1 << dimension; bit *= 2) {
      if ((corner & bit) == 0) problem.links.push_back({corner, corner | bit, 1});
    }
    if (corner > 0 && std::popcount(static_cast<unsigned>(corner)) % 2 == 0 &&
        size_of(problem.destinations) + 1 < terminals)
      problem.destinations.push_back(corner);
  }
  return problem;
}

}  // namespace

TEST_CASE("the search over subsets matches brute force, and its bound keeps the optimum") {
  int unbounded_subsets = 0;
  int bounded_subsets = 0;
  for (int seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem =
        fuzz::draw_problem(random, {random.between(3, 8), seed % 2 == 0, LimitKind::none});
    const std::optional<Result> optimum = fuzz::brute_force(problem);
    const Instance instance(problem);
    const Network& network = instance.network();
    if (!optimum || network.destinations().empty() || network.timed()) continue;
    const Cost least = *optimum->objective;
    for (const std::optional<Tree>& found :
         {by_subsets(instance, false, kInfiniteCost, unbounded_subsets),
          by_subsets(instance, true, least * (1 + 1e-12), bounded_subsets)}) {
      REQUIRE(found);
      REQUIRE(found->cost == Approx(least).epsilon(1e-11));
      const std::optional<Tree> tree = tree_within(network, found->arcs);
      REQUIRE(tree);
      REQUIRE(tree->cost == Approx(least).epsilon(1e-11));
    }
  }
  CHECK(bounded_subsets > 5000);
  CHECK(bounded_subsets < unbounded_subsets - 1000);
}

TEST_CASE("anchors let the search over subsets take up to 64 destinations") {
  for (int seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    // A strip, in which every tenth node is a relay.
    Problem problem = graph(72, {}, {});
    for (int v = 1; v < 72; ++v) {
      problem.links.push_back({v - 1, v, random.uniform(1, 9)});
      if (v > 2) problem.links.push_back({v - random.between(2, 3), v, random.uniform(3, 12)});
      if (v % 10 != 0) problem.destinations.push_back(v);
    }
    const Cost least = *fuzz::optimum_by_spanning_trees(problem).objective;
    int taken = 0;
    const std::optional<Tree> found = by_subsets(Instance(problem), true, least * 1.001, taken);
    REQUIRE(found);
    CHECK(found->cost == near(least));
  }
}

TEST_CASE("the race finds the LP's optimum on any threads, and keeps it under audit") {
  int won = 0;
  int won_during_lp = 0;
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    const Problem problem =
        seed % 4 == 0 ? generate(GraphRecipe{80, 600, 9, seed})
                      : generate(PowerRecipe{.nodes = 45, .destinations = 9, .seed = seed});
    const Result plain = solve(problem, with("auto", {{"subset-search", false}}));
    REQUIRE_FALSE(used_subsets(plain));
    // The first tree is then seldom the best, so the dynamic program has to find that.
    Options options = with("auto", {{"local-search", false}});
    const Result raced = solve(problem, options);
    REQUIRE(raced.status == Status::optimal);
    REQUIRE(raced.objective == plain.objective);
    won += used_subsets(raced) ? 1 : 0;
    won_during_lp += used_subsets(raced) && raced.iterations > 0 ? 1 : 0;

    options.threads = 2;
    const Result again = solve(problem, options);
    REQUIRE(again.tree == raced.tree);
    REQUIRE(again.counts == raced.counts);
    options.debug_solution = plain;
    REQUIRE(solve(problem, options).objective == plain.objective);
  }
  CHECK(won >= 12);
  CHECK(won_during_lp >= 2);
}

TEST_CASE("a race that a limit stops keeps a true bound") {
  const Problem problem = cube(5, 16);
  const Result whole = solve(problem, with("auto", {{"subset-search", false}}));
  REQUIRE(whole.status == Status::optimal);
  for (const Status limit : {Status::node_limit, Status::interrupted}) {
    InterrupterOfSubsets watcher(5);
    Options options = with("auto");
    options.observer = &watcher;
    if (limit == Status::node_limit) {
      options.limits.nodes = 1;
    } else {
      options.limits.interrupt = &watcher.flag;
    }
    const Result stopped = solve(problem, options);
    CHECK(stopped.status == limit);
    // Both were under way.
    CHECK(stopped.iterations > 0);
    CHECK_THAT(watcher.notes, Contains("the search over subsets had taken"));
    CHECK(stopped.lower_bound < whole.objective);
  }
}

}  // namespace treecast::test
