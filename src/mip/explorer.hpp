#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "mip/node_processor.hpp"
#include "mip/search_tree.hpp"
#include "treecast/limits.hpp"

namespace treecast::mip {

/// What a search, or a part of one, has done.
struct Effort {
  std::int64_t nodes = 0;
  std::int64_t iterations = 0;
  double work = 0;
  int most_rows = 0;

  Effort operator+(const Effort& other) const;
};

/// Branch-and-bound on one thread: hands the nodes of one tree to one processor, and keeps the best
/// objective that they meet. A search has one explorer, and one more for each lane.
class Explorer final : public NodeProcessor::Owner {
 public:
  struct Controls {
    /// Asked between nodes and between rounds.
    std::function<std::optional<Status>()> limit_reached;
    std::function<void(Progress::Cause)> report;
  };

  Explorer(const Task& task, Controls controls);

  /// Takes nodes until none is left or it should pause, or else says which limit stopped it.
  /// `between_nodes` pauses it there, and `between_rounds` also leaves a node active.
  std::optional<Status> explore(const std::function<bool()>& between_nodes,
                                const std::function<bool()>& between_rounds = {});
  /// The nodes that wait for columns to be split.
  std::vector<Node> take_postponed() { return std::exchange(postponed_, {}); }

  bool report_solution(double objective) override;
  double best() const { return best_; }
  double cutoff() const override { return cutoff_; }
  std::int64_t nodes() const override { return nodes_; }
  double root_bound() const { return root_bound_; }
  Effort effort() const;

  SearchTree& tree() { return tree_; }
  const SearchTree& tree() const { return tree_; }
  NodeProcessor& processor() { return processor_; }
  const NodeProcessor& processor() const { return processor_; }
  /// For a lane: the nodes that wait in the main tree, whose warm starts take memory too.
  void set_waiting_elsewhere(int count) { waiting_elsewhere_ = count; }

 private:
  void report_root_round() override { controls_.report(Progress::Cause::round); }
  bool should_stop() override { return controls_.limit_reached().has_value(); }
  bool should_pause() override { return pause_between_rounds_ && pause_between_rounds_(); }
  std::optional<Status> follow(NodeProcessor::Verdict verdict);
  void add_children(const Node& node);

  const Settings& settings_;
  Controls controls_;
  SearchTree tree_;
  NodeProcessor processor_;
  std::function<bool()> pause_between_rounds_;
  std::vector<Node> postponed_;
  double best_ = lp::kInfinity;
  double cutoff_ = lp::kInfinity;
  double root_bound_ = -lp::kInfinity;
  std::int64_t nodes_ = 0;
  int waiting_elsewhere_ = 0;
};

}  // namespace treecast::mip
