// Subtrees side by side. The waiting nodes are dealt to a fixed number of lanes, each an explorer
// with its own LP. A lane works through its hand for a count of operations, and then all return
// their nodes, solutions and pseudocosts. Threads only decide when a lane runs, never what it does,
// so the search is the same for any number of them.
//
// Nodes take their warm starts, and so their rows, from lane to lane, so all lanes must have the
// same columns. A lane therefore only asks for splits. They are made between the turns, in all
// lanes alike, and a node that cannot do without them waits until then.

#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "mip/explorer.hpp"

namespace treecast::mip {

class LaneScheduler {
 public:
  /// Whether `main` has searched for long enough, and has a node for each lane.
  static bool is_due(const Settings& settings, const Explorer& main);

  /// From here on, the tree of `main` only holds the nodes between turns.
  LaneScheduler(const Task& task, Explorer& main);
  ~LaneScheduler();

  /// Lets the lanes take up to `most_nodes` together. Returns whether they found a better solution.
  bool take_turn(std::int64_t most_nodes);
  /// Of the lanes alone, in the turns so far.
  const Effort& effort() const { return effort_; }
  std::int64_t turns() const { return turns_; }

 private:
  struct Runner;

  void deal();
  bool gather();
  void update_columns();

  const Settings& settings_;
  Plugin& plugin_;
  Explorer& main_;
  std::vector<std::unique_ptr<Runner>> runners_;
  Effort effort_;
  std::int64_t turns_ = 0;
};

}  // namespace treecast::mip
