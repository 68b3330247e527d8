// Code that breaks an invariant is stopped. Only a build with assertions has these cases.

#include "cover/model/cover_row.hpp"
#include "mip/integer_plugin.hpp"
#include "mip/lane.hpp"
#include "reduce/tests.hpp"
#include "run/search_adapter.hpp"
#include "support.hpp"

#if defined(__SANITIZE_ADDRESS__) && !defined(TREECAST_ASSERTIONS)
#error "the tests under a sanitizer are to check the invariants too"
#endif

#ifdef TREECAST_ASSERTIONS

namespace treecast::test {

namespace {

class SplittingPlugin : public mip::IntegerPlugin {
 public:
  using IntegerPlugin::IntegerPlugin;
  void separate(mip::Context& context, bool /*integral*/) override { context.split_columns({0}); }
};

/// Its LP has both columns at one half.
const lp::Model kFractional{{{1, 0, 1}, {1, 0, 1}}, {{{{0, 2}}, 1}, {{{1, 2}}, 1}}};
const std::vector<bool> kBothInteger(2, true);

Network path_of_three(Time time) {
  return {{{0, 1, 1, time, 0}, {1, 2, 1, time, 1}}, 0, {kNoTime, kNoTime, 2 * time}, false};
}

}  // namespace

TEST_CASE("an assertion stops a lane that splits a column") {
  SplittingPlugin plugin(kFractional, kBothInteger);
  const mip::Settings settings{.tuning = default_tuning(), .splits_columns = true, .is_lane = true};
  CHECK_THROWS_WITH(mip::Search({kFractional, kBothInteger, plugin, settings, Budget()}).run(),
                    Contains("lanes share their columns"));
}

TEST_CASE("an assertion stops a branching that fixes at 1 a column that may be split") {
  mip::IntegerPlugin plugin(kFractional, kBothInteger);
  const mip::Settings settings{.tuning = default_tuning(), .splits_columns = true};
  CHECK_THROWS_WITH(mip::Search({kFractional, kBothInteger, plugin, settings, Budget()}).run(),
                    Contains("never fixed at 1"));
}

TEST_CASE("an assertion stops a cover row whose side has the source, or lacks the destination") {
  const Network network = path_of_three(0);
  const Windows windows(network);
  const cover::Expansion expansion(network, windows);
  const cover::LatestTimes latest_times(windows, 0);
  const auto build = [&](const std::vector<int>& nodes) {
    std::vector<cover::CopyId> side(nodes.size());
    std::ranges::transform(nodes, side.begin(),
                           [&](int node) { return expansion.copies_of(node).front(); });
    return cover::CoverBuilder(expansion, latest_times).build(2, side);
  };
  CHECK(build({1, 2}).row.entry_count() == 1);
  CHECK_THROWS_WITH(build({0, 2}), Contains("the source is never"));
  CHECK_THROWS_WITH(build({1}), Contains("on its own side"));
}

TEST_CASE("an assertion stops a test for plain graphs under a deadline") {
  reduce::Graph graph(path_of_three(5));
  CHECK_THROWS_WITH(reduce::apply_bottleneck_distance(graph, 3), Contains("has no limit"));
}

TEST_CASE("an assertion stops a reduced network whose trees cost more when lifted") {
  const Problem problem = graph(3, {{0, 1, 1}, {1, 2, 1}}, {2});
  const Instance instance(problem);
  const Budget budget;
  Run run(instance.network(), Config(with("auto")), budget, Reporter(instance, nullptr, budget));
  ReducedNetwork reduced = unreduced(instance.network());
  const std::vector<int> arcs = indices(reduced.network.arc_count());
  CHECK(run.offer(reduced, arcs));
  reduced.offset = -1;
  CHECK_THROWS_WITH(run.offer(reduced, arcs), Contains("undone exactly"));
}

}  // namespace treecast::test

#endif
