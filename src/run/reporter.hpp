#pragma once

#include <algorithm>
#include <cstdint>
#include <string>

#include "transform/wording.hpp"
#include "treecast/observer.hpp"
#include "util/budget.hpp"

namespace treecast {

/// A run's line to its observer, if it has one, and the user's names for things.
class Reporter {
 public:
  Reporter(const Instance& instance, Observer* observer, const Budget& budget)
      : instance_(instance), observer_(observer), budget_(budget) {}
  /// For a run within this one. With no observer, its network need not be the instance's.
  Reporter redirected(Observer* observer) const { return {instance_, observer, budget_}; }

  const Instance& instance() const { return instance_; }
  std::string name(int node) const { return wording().node(node); }
  std::string name(int tail, const std::string& sign, int head) const {
    return wording().arc(tail, sign, head);
  }

  bool is_observed() const { return observer_ != nullptr; }
  void note(const std::string& text) const {
    if (is_observed()) observer_->on_note(text);
  }
  void report(const Progress& progress) const {
    if (is_observed()) observer_->on_progress(progress);
  }
  /// Steps take time to put into words, so ask first.
  bool wants(Step::Kind kind) const { return is_observed() && observer_->wants(kind); }
  void tell(Step step) const {
    const auto is_helper = [&](int node) { return instance_.helper(node) != nullptr; };
    std::erase_if(step.side, is_helper);
    std::erase_if(step.shares, [&](const Step::Share& share) {
      return is_helper(share.from) || is_helper(share.to);
    });
    step.seconds = budget_.seconds();
    observer_->on_step(step);
  }

  /// Numbers the nodes of successive searches apart.
  void saw_node(std::int64_t number) { last_node_ = std::max(last_node_, number); }
  std::int64_t last_node() const { return last_node_; }

 private:
  Wording wording() const {
    return {instance_, [this](int node) { return instance_.problem().nodes[node].id; }, ' '};
  }

  const Instance& instance_;
  Observer* observer_;
  const Budget& budget_;
  std::int64_t last_node_ = 0;
};

}  // namespace treecast
