#pragma once

#include <functional>
#include <optional>
#include <string>

#include "graph/reduced_network.hpp"
#include "graph/tree.hpp"
#include "mip/search.hpp"
#include "run/audit.hpp"
#include "run/switches.hpp"
#include "transform/instance.hpp"
#include "treecast/options.hpp"
#include "util/budget.hpp"

namespace treecast {

/// Whether a tree is a guess, or the solution of all that is left of the problem or of an LP.
enum class FoundBy { heuristic, exact };

/// What every method shares during one solve: the settings, the best tree and the best bound.
///
/// A method may discard whatever is no better than the best tree. So its bounds need to hold only
/// for better trees, and a bound above the cutoff proves the best tree optimal.
class Run {
 public:
  Run(const Instance& instance, const Options& options, const Budget& budget)
      : Run(instance, instance.network(), options, budget) {}
  /// A run on another network has no use for `finish`, nor for an observer.
  Run(const Instance& instance, const Network& network, const Options& options,
      const Budget& budget);

  const Instance& instance() const { return instance_; }
  const Network& network() const { return network_; }
  const Options& options() const { return options_; }
  const Switches& switches() const { return switches_; }
  const Budget& budget() const { return budget_; }
  int threads() const { return threads_; }
  /// For a run that serves as a heuristic: the LP work after which its search gives up.
  void limit_work(double work) { work_limit_ = work; }
  bool has_work_limit() const { return work_limit_ < lp::kInfinity; }

  /// Takes the best tree within these arcs of the instance; true if it is the best so far.
  bool offer(const std::vector<int>& arcs, FoundBy found_by = FoundBy::heuristic);
  bool offer(const ReducedNetwork& stage, const std::vector<int>& arcs,
             FoundBy found_by = FoundBy::heuristic) {
    return offer(stage.lift(arcs), found_by);
  }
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

  /// Whether to solve (again) after an LP that was scaled for a tree of this cost. If the best tree
  /// has become far cheaper, that LP's tolerances were too coarse to close its nodes.
  bool deserves_new_scale(Cost scaled_for) const;

  /// Settings for a search whose LP objective is `scale` * (cost - `offset`).
  mip::Settings search_settings(Cost offset, double scale) const;
  /// Takes over what such a search found out.
  void absorb(const mip::Ending& ending, Cost offset, double scale);
  /// Takes over the best tree and the counts of a run on the same network.
  void absorb(Run& lane);
  void count(const std::string& name, std::int64_t amount);

  void note(const std::string& text) const;
  void report(Progress::Cause cause) const;
  const std::string& name(int node) const { return instance_.problem().nodes[node].id; }
  bool wants(Step::Kind kind) const {
    return options_.observer != nullptr && options_.observer->wants(kind);
  }
  void tell(Step step) const;
  /// Numbers the nodes of successive searches apart.
  void saw_node(std::int64_t number) { last_node_ = std::max(last_node_, number); }
  std::int64_t last_node() const { return last_node_; }

  /// From here on, the heuristics' trees count as dearer than the audit's, so that the search must
  /// keep it until an exact step finds its equal.
  void begin_audit(Audit audit) { audit_.emplace(std::move(audit)); }
  /// Whether there is an audit whose tree is still of interest.
  bool is_audited() const {
    return audit_ && !audit_->has_given_up() && audit_->cost() <= cutoff() && best_cost() > 0;
  }
  Audit& audit() { return *audit_; }

  Result finish();

 private:
  bool is_within_gap() const;
  void tell_tree(FoundBy found_by) const;

  const Instance& instance_;
  const Network& network_;
  const Options& options_;
  const Budget& budget_;
  Switches switches_;
  int threads_;
  double work_limit_ = lp::kInfinity;
  Cost cost_step_ = 0;
  std::optional<Tree> best_;
  FoundBy best_found_by_ = FoundBy::heuristic;
  Cost bound_ = 0;
  std::optional<Status> stopped_by_;
  Result result_;
  std::int64_t last_node_ = 0;
  std::optional<Audit> audit_;
};

}  // namespace treecast
