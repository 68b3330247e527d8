#pragma once

#include <functional>
#include <optional>
#include <string>

#include "graph/tree.hpp"
#include "mip/search.hpp"
#include "problem/instance.hpp"
#include "problem/switches.hpp"
#include "treecast/options.hpp"
#include "util/budget.hpp"

namespace treecast {

/// A network that a method works on, made from the instance's by reductions.
struct Stage {
  Network network;
  Cost offset = 0;  ///< Of what the reductions have already bought.
  /// The instance's arcs for this network's arcs, and for what is already bought.
  std::function<std::vector<int>(const std::vector<int>&)> lift;
};

/// What every method shares during one solve: the settings, the best tree and the best bound.
///
/// A method may discard whatever is no better than the best tree. So its bounds need to hold only
/// for better trees, and a bound above the cutoff proves the best tree optimal.
class Run {
 public:
  Run(const Instance& instance, const Options& options, const Budget& budget);

  const Instance& instance() const { return instance_; }
  const Network& network() const { return instance_.network(); }
  const Options& options() const { return options_; }
  const Switches& switches() const { return switches_; }
  const Budget& budget() const { return budget_; }
  int threads() const { return threads_; }

  /// Takes the best tree within these arcs of the instance; true if it is the best so far.
  bool offer(const std::vector<int>& arcs);
  bool offer(const Stage& stage, const std::vector<int>& arcs) { return offer(stage.lift(arcs)); }
  const std::optional<Tree>& best() const { return best_; }
  Cost best_cost() const { return best_ ? best_->cost : kInfiniteCost; }
  /// Only trees that cost at most this are still of interest.
  Cost cutoff() const;
  /// What any two trees' costs differ by a multiple of, or 0.
  Cost cost_step() const { return cost_step_; }

  void raise_bound(Cost bound);
  Cost bound() const { return bound_; }
  bool is_proved() const { return best_ && bound_ >= best_->cost; }
  /// Whether the method should return: the best tree is proved, or a limit is reached.
  bool is_over() const;

  /// Settings for a search whose LP objective is `scale` * (cost - `offset`).
  mip::Settings search_settings(Cost offset, double scale) const;
  /// Takes over what such a search found out.
  void absorb(const mip::Ending& ending, Cost offset, double scale);
  void count(const std::string& name, std::int64_t amount);

  void note(const std::string& text) const;
  void report(Progress::Cause cause) const;
  Result finish();

 private:
  bool is_within_gap() const;

  const Instance& instance_;
  const Options& options_;
  const Budget& budget_;
  Switches switches_;
  int threads_;
  Cost cost_step_ = 0;
  std::optional<Tree> best_;
  Cost bound_ = 0;
  std::optional<Status> stopped_by_;
  Result result_;
};

}  // namespace treecast
