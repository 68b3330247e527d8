// Subtrees side by side. The open nodes are dealt to a fixed number of lanes, each a search with
// its own LP. A lane works through its hand for a count of operations, and then all return their
// nodes, solutions and pseudocosts. Threads only decide when a lane runs, never what it does, so
// the search is the same for any number of them.

#include <algorithm>
#include <memory>

#include "mip/lane.hpp"
#include "mip/search.hpp"
#include "util/parallel.hpp"

namespace treecast::mip {
namespace {

constexpr int kLanes = 4;
/// A turn lasts for the work of this many average nodes. Longer ones leave lanes idle that run
/// dry, and shorter ones those that wait for another's last node.
constexpr int kNodesOfTurn = 4;

}  // namespace

struct Search::Runner {
  Runner(const Search& main, int number)
      : lane(main.settings_.make_lane(number)),
        settings(main.settings_),
        search(main.model_, main.integer_, lane->plugin(), settings, main.budget_) {
    settings.monitors = lane->monitors();
    settings.on_progress = nullptr;
    settings.rival = nullptr;
    settings.node_limit.reset();
    search.relaxation_.simplex().set_threads(1);
    search.is_lane_ = true;
    search.global_ = main.global_;
    search.global_is_empty_ = main.global_is_empty_;
    search.root_proof_ = main.root_proof_;
    search.root_domain_ = main.root_domain_;
    search.root_fixed_at_ = main.root_fixed_at_;
    search.relaxation_.drop_zero_columns(search.global_);
  }

  std::unique_ptr<Lane> lane;
  Settings settings;
  Search search;
};

bool Search::is_ready_for_lanes() const {
  return settings_.make_lane && ending_.nodes >= settings_.nodes_before_lanes &&
         open_.size() >= kLanes;
}

/// The node to be taken next comes last.
std::vector<Node> Search::give_up_nodes() {
  std::vector<Node> nodes;
  if (std::exchange(node_is_active_, false)) nodes.push_back(std::move(node_));
  if (dive_) nodes.push_back(*std::exchange(dive_, std::nullopt));
  while (!open_.empty()) nodes.push_back(open_.pop());
  std::ranges::reverse(nodes);
  return nodes;
}

void Search::deal_nodes(std::vector<std::unique_ptr<Runner>>& runners) {
  std::vector<Node> nodes;
  while (!open_.empty() && size_of(nodes) < kLanes * 2 * kNodesOfTurn) nodes.push_back(open_.pop());
  for (int k = size_of(nodes) - 1; k >= 0; --k) {
    runners[k % kLanes]->search.open_.push(std::move(nodes[k]));
  }
  for (int k = 0; k < kLanes; ++k) {
    Search& lane = runners[k]->search;
    runners[k]->lane->catch_up();
    lane.report_solution(ending_.best);
    lane.brancher_.pseudocosts() = brancher_.pseudocosts();
    lane.open_elsewhere_ = open_.size();
    // Interleaved, so that no two lanes give the same number, and children's exceed their parent's.
    lane.next_id_ = next_id_ + std::int64_t{2} * k;
    lane.id_stride_ = 2 * kLanes;
  }
}

void Search::gather(std::vector<std::unique_ptr<Runner>>& runners) {
  const Pseudocosts dealt = brancher_.pseudocosts();
  for (auto runner = runners.rbegin(); runner != runners.rend(); ++runner) {
    for (Node& node : (*runner)->search.give_up_nodes()) open_.push(std::move(node));
  }
  double best = ending_.best;
  for (const std::unique_ptr<Runner>& runner : runners) {
    Search& lane = runner->search;
    runner->lane->report_back();
    best = std::min(best, lane.ending_.best);
    brancher_.pseudocosts().add_growth(dealt, lane.brancher_.pseudocosts());
    next_id_ = std::max(next_id_, lane.next_id_);
    unresolved_bound_ = std::min(unresolved_bound_, lane.unresolved_bound_);
    ending_.nodes += std::exchange(lane.ending_.nodes, 0);
    ending_.rows = std::max(ending_.rows, lane.ending_.rows);
  }
  lane_iterations_ = 0;
  lane_work_ = 0;
  for (const std::unique_ptr<Runner>& runner : runners) {
    lane_iterations_ += runner->search.iterations();
    lane_work_ += runner->search.work();
  }
  report(report_solution(best) ? Progress::Cause::solution : Progress::Cause::node);
}

std::optional<Status> Search::explore_in_lanes() {
  for (Node& node : give_up_nodes()) open_.push(std::move(node));
  std::vector<std::unique_ptr<Runner>> runners(kLanes);
  for (int k = 0; k < kLanes; ++k) runners[k] = std::make_unique<Runner>(*this, k);
  while (!open_.empty()) {
    if (const std::optional<Status> stop = limit_reached()) return stop;
    const std::int64_t nodes_left =
        settings_.node_limit.value_or(std::int64_t{1} << 62U) - ending_.nodes;
    if (nodes_left <= 0) return Status::node_limit;
    const double turn = kNodesOfTurn * (work() + lane_work_) / static_cast<double>(ending_.nodes);
    deal_nodes(runners);
    parallel_for(kLanes, settings_.threads, [&](int k, int /*worker*/) {
      Search& lane = runners[k]->search;
      const double last_work = lane.work() + turn;
      const std::int64_t most_nodes = nodes_left / kLanes + (k < nodes_left % kLanes ? 1 : 0);
      lane.explore([&] { return lane.work() > last_work || lane.ending_.nodes >= most_nodes; });
    });
    gather(runners);
  }
  return std::nullopt;
}

}  // namespace treecast::mip
