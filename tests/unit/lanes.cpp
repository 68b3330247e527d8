// Subtrees side by side.

#include <set>
#include <thread>

#include "mip/integer_plugin.hpp"
#include "mip/lane.hpp"
#include "mip/search.hpp"
#include "support.hpp"

namespace treecast::test {

namespace {

constexpr int kItems = 16;

/// Values close to the weights leave the LP little to prune by.
lp::Model knapsack(Random& random) {
  lp::Model model{.rows = {{.upper = 0.5}}};
  for (int j = 0; j < kItems; ++j) {
    const double weight = random.between(20, 99);
    model.columns.push_back({-weight - 10, 0, 1});
    model.rows[0].entries.push_back({j, weight});
    model.rows[0].upper += weight / 2;
  }
  return model;
}

double best_packing(const lp::Model& model, int item, double room) {
  if (room < 0) return lp::kInfinity;
  if (item == kItems) return 0;
  return std::min(best_packing(model, item + 1, room),
                  model.columns[item].cost +
                      best_packing(model, item + 1, room - model.rows[0].entries[item].value));
}

class IntegerLane : public mip::Lane {
 public:
  IntegerLane(const lp::Model& model, const std::vector<bool>& integer, int& turns)
      : plugin_(model, integer), turns_(turns) {}
  mip::Plugin& plugin() override { return plugin_; }
  void report_back() override { ++turns_; }

 private:
  mip::IntegerPlugin plugin_;
  int& turns_;
};

mip::Ending search_in_lanes(const lp::Model& model, mip::Settings settings, int& turns) {
  const std::vector<bool> integer(kItems, true);
  mip::IntegerPlugin plugin(model, integer);
  settings.probes = false;
  settings.tuning.nodes_before_lanes = 1;
  settings.make_lane = [&](int /*number*/) {
    return std::make_unique<IntegerLane>(model, integer, turns);
  };
  return mip::Search({model, integer, plugin, settings, Budget()}).run();
}

/// Leaves a tree of many nodes on a network of moderate size.
Options with_weak_bounds(std::map<std::string, bool> switches = {}) {
  switches["pair-cuts"] = switches["strong-branching"] = switches["local-search"] = false;
  switches["disc-search"] = false;
  return with("auto", std::move(switches));
}

class NodeWatcher : public Observer {
 public:
  bool wants(Step::Kind kind) const override {
    return kind == Step::Kind::node || kind == Step::Kind::branch;
  }
  void on_step(const Step& step) override {
    CHECK(std::this_thread::get_id() == caller_);
    if (step.kind == Step::Kind::branch) return;
    CHECK(opened.contains(step.parent));
    CHECK(step.node > step.parent);
    CHECK(opened.insert(step.node).second);
    CHECK_THAT(step.text, !Contains("one case of its branching"));
  }

  std::set<std::int64_t> opened{-1};

 private:
  std::thread::id caller_ = std::this_thread::get_id();
};

}  // namespace

TEST_CASE("a search in lanes matches brute force, and keeps a node limit with a true bound",
          "[threads]") {
  int turns = 0;
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const lp::Model model = knapsack(random);
    const double best = best_packing(model, 0, model.rows[0].upper);
    mip::Settings settings{
        .tuning = default_tuning(),
        .node_order = seed % 2 == 0 ? NodeOrder::depth_first : NodeOrder::best_bound,
        .threads = 2};
    const mip::Ending whole = search_in_lanes(model, settings, turns);
    REQUIRE(whole.status == Status::optimal);
    REQUIRE(whole.best == best);

    settings.node_limit = whole.nodes / 2;
    const mip::Ending half = search_in_lanes(model, settings, turns);
    REQUIRE(half.nodes == settings.node_limit);
    REQUIRE(half.bound <= best);
    REQUIRE((half.status == Status::optimal) == (half.bound == half.best));
  }
  CHECK(turns > 400);
}

TEST_CASE(
    "lanes and regions find the optimum of the plain search, and regions keep it under audit") {
  int in_lanes = 0;
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    CAPTURE(seed);
    const Problem problem = generate(PowerRecipe{.nodes = 44, .destinations = 30, .seed = seed});
    const Result plain =
        solve(problem, with("auto", {{"lanes", false}, {"region-branching", false}}));
    Options options = with_weak_bounds();
    const Result result = solve(problem, options);
    REQUIRE(result.status == Status::optimal);
    REQUIRE(result.objective == plain.objective);
    in_lanes += count_of(result, "turns of the lanes") > 0 ? 1 : 0;
    options.debug_solution = plain;
    REQUIRE(solve(problem, options).objective == plain.objective);
  }
  CHECK(in_lanes >= 3);
}

TEST_CASE("each node in a lane is told once, and neither that nor a thread changes the search",
          "[threads]") {
  const Problem problem = generate(PowerRecipe{.nodes = 45, .seed = 9});
  Options options = with_weak_bounds();
  const Result quiet = solve(problem, options);
  REQUIRE(quiet.nodes > 50);
  NodeWatcher watcher;
  options.observer = &watcher;
  options.threads = 3;
  const Result told = solve(problem, options);
  CHECK(told.nodes == quiet.nodes);
  CHECK(told.iterations == quiet.iterations);
  CHECK(told.tree == quiet.tree);
  CHECK(std::ssize(watcher.opened) == told.nodes + 1);

  options.observer = nullptr;
  options.limits.gap = 0.02;
  const Result early = solve(problem, options);
  CHECK(early.status == Status::gap_limit);
  CHECK(*early.lower_bound >= 0.98 * *early.objective);
  CHECK(early.lower_bound <= quiet.objective);
}

}  // namespace treecast::test
