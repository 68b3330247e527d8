#include "mip/lane_scheduler.hpp"

#include <algorithm>

#include "mip/lane.hpp"
#include "util/parallel.hpp"

namespace treecast::mip {
namespace {

Settings settings_for(Lane& lane, Settings settings) {
  settings.node_limit.reset();
  settings.threads = 1;
  settings.is_lane = true;
  settings.monitors = lane.monitors();
  return settings;
}

/// A lane knows only its own nodes, so the limits on the whole search wait for the end of a turn.
Explorer::Controls controls_of_lane(const Budget& budget) {
  return {[&budget] { return budget.exhausted() ? std::optional(budget.reason()) : std::nullopt; },
          [](Progress::Cause /*cause*/) {}};
}

}  // namespace

struct LaneScheduler::Runner {
  Runner(const Task& task, int number)
      : lane(task.settings.make_lane(number)),
        settings(settings_for(*lane, task.settings)),
        explorer({task.model, task.integer, lane->plugin(), settings, task.budget},
                 controls_of_lane(task.budget)) {}

  std::unique_ptr<Lane> lane;
  Settings settings;
  Explorer explorer;
};

bool LaneScheduler::is_due(const Settings& settings, const Explorer& main) {
  return settings.make_lane && main.nodes() >= settings.tuning.nodes_before_lanes &&
         main.tree().waiting_count() >= settings.tuning.lane_count;
}

LaneScheduler::LaneScheduler(const Task& task, Explorer& main)
    : settings_(task.settings), plugin_(task.plugin), main_(main) {
  main.tree().take_all_of(main.tree());
  for (int k = 0; k < settings_.tuning.lane_count; ++k) {
    runners_.push_back(std::make_unique<Runner>(task, k));
    runners_.back()->explorer.processor().adopt_columns(main.processor());
  }
}

LaneScheduler::~LaneScheduler() = default;

void LaneScheduler::deal() {
  const int lanes = size_of(runners_);
  SearchTree& tree = main_.tree();
  std::vector<Node> nodes;
  while (tree.has_next() && size_of(nodes) < lanes * 2 * settings_.tuning.nodes_per_turn)
    nodes.push_back(tree.pop());
  for (int k = size_of(nodes) - 1; k >= 0; --k)
    runners_[k % lanes]->explorer.tree().push(std::move(nodes[k]));
  for (int k = 0; k < lanes; ++k) {
    Explorer& explorer = runners_[k]->explorer;
    runners_[k]->lane->catch_up();
    explorer.report_solution(main_.best());
    explorer.processor().pseudocosts() = main_.processor().pseudocosts();
    explorer.set_waiting_elsewhere(tree.waiting_count());
    explorer.tree().number_as_lane(tree, k, lanes);
  }
}

bool LaneScheduler::gather() {
  for (auto runner = runners_.rbegin(); runner != runners_.rend(); ++runner) {
    main_.tree().take_all_of((*runner)->explorer.tree());
    for (Node& node : (*runner)->explorer.take_postponed()) main_.tree().push(std::move(node));
  }
  Pseudocosts& pseudocosts = main_.processor().pseudocosts();
  const Pseudocosts dealt = pseudocosts;
  double best = main_.best();
  effort_ = {};
  for (const std::unique_ptr<Runner>& runner : runners_) {
    runner->lane->report_back();
    best = std::min(best, runner->explorer.best());
    pseudocosts.add_growth(dealt, runner->explorer.processor().pseudocosts());
    effort_ = effort_ + runner->explorer.effort();
  }
  return main_.report_solution(best);
}

/// The model is shared, so this is the only time at which it may change.
void LaneScheduler::update_columns() {
  main_.processor().fix_by_root_proof();
  const std::vector<int> parents = plugin_.split_as_requested();
  main_.processor().add_split_columns(parents);
  parallel_for(
      parents.empty() ? 0 : size_of(runners_), settings_.threads,
      [&](int k, int /*worker*/) { runners_[k]->explorer.processor().add_split_columns(parents); });
}

bool LaneScheduler::take_turn(std::int64_t most_nodes) {
  const int lanes = size_of(runners_);
  const Effort total = main_.effort() + effort_;
  const double turn =
      settings_.tuning.nodes_per_turn * total.work / static_cast<double>(total.nodes);
  ++turns_;
  deal();
  parallel_for(lanes, settings_.threads, [&](int k, int /*worker*/) {
    Explorer& explorer = runners_[k]->explorer;
    const double last_work = explorer.effort().work + turn;
    const std::int64_t last_node =
        explorer.nodes() + most_nodes / lanes + (k < most_nodes % lanes ? 1 : 0);
    explorer.explore(
        [&] { return explorer.effort().work > last_work || explorer.nodes() >= last_node; });
  });
  const bool has_improved = gather();
  update_columns();
  return has_improved;
}

}  // namespace treecast::mip
