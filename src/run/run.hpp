#pragma once

#include <optional>
#include <vector>

#include "graph/reduced_network.hpp"
#include "run/audit.hpp"
#include "run/config.hpp"
#include "run/incumbent.hpp"
#include "run/reporter.hpp"
#include "run/statistics.hpp"
#include "util/budget.hpp"

namespace treecast {

/// One solve of one network, as every method sees it. It is the only way in for trees and bounds,
/// so that each tree is rebuilt and costed from the data, and the audit sees them all.
class Run {
 public:
  Run(const Network& network, Config config, const Budget& budget, const Reporter& reporter);

  const Network& network() const { return network_; }
  const Config& config() const { return config_; }
  const Budget& budget() const { return budget_; }
  const Incumbent& incumbent() const { return incumbent_; }
  Reporter& reporter() { return reporter_; }
  const Reporter& reporter() const { return reporter_; }
  Statistics& statistics() { return statistics_; }
  const Statistics& statistics() const { return statistics_; }

  /// Takes the best tree within these arcs of the network; true if it is the best so far.
  bool offer(const std::vector<int>& arcs, FoundBy found_by = FoundBy::heuristic);
  bool offer(const ReducedNetwork& reduced, const std::vector<int>& arcs,
             FoundBy found_by = FoundBy::heuristic);
  /// The same for a tree that the observer has been told of.
  bool offer_told(const std::vector<int>& arcs, FoundBy found_by);
  void raise_bound(Cost bound);
  /// For a run whose bounds are to hold for trees with arcs that its network lacks.
  void forget_step() { incumbent_.forget_step(); }
  /// For one case of a larger problem that has a tree of this cost. Its bounds then hold only for
  /// cheaper trees.
  void set_ceiling(Cost cost) { incumbent_.set_ceiling(cost); }
  /// Whether the method should return: the best tree is proved, or a limit is reached.
  bool is_over() const;

  /// Until `end_audit`, the heuristics' trees count as dearer than the audit's, so that the search
  /// must keep it until an exact step finds its equal.
  void begin_audit(Audit audit) { audit_.emplace(std::move(audit)); }
  void end_audit();
  /// Null unless there is an audit whose tree is still of interest.
  Audit* audit();

 private:
  void tell_tree() const;

  const Network& network_;
  Config config_;
  const Budget& budget_;
  Reporter reporter_;
  Incumbent incumbent_;
  Statistics statistics_;
  std::optional<Audit> audit_;
};

}  // namespace treecast
