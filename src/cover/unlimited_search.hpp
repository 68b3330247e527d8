// Solves the problem without its limit beside the one with it, so that a limit costs only where it
// binds.
//
// Dropping the limit is a relaxation, and a far easier one: it has more reductions, no copies, and
// the search over subsets. So its bound holds for the whole run, and a tree of its that is in time
// is a tree of the run; if that is its optimum, the run is over. A late tree is repaired, and is
// often the start of a better one than the run has.
//
// It gets all the work while its best tree is in time, half while that is nearly so, and otherwise
// a small share. Work is counted in operations, so that runs repeat. It gets none once the limit is
// proved to bind.

#pragma once

#include <functional>
#include <optional>

#include "cover/branch_and_cut.hpp"
#include "cover/preparation.hpp"
#include "cover/primal/late_tree_repair.hpp"

namespace treecast::cover {

class UnlimitedSearch {
 public:
  /// Where it does not apply, it does nothing.
  explicit UnlimitedSearch(Run& run);

  /// Takes its head start.
  void lead();
  /// Whether the limit costs little beside the gap that branching has to close in any case. To
  /// tell, it may search its first nodes.
  bool finds_limit_loose(const CoverModel& limited);
  /// Catches up with its share of this much work with the limit. Returns whether the run is over.
  bool keep_up(double limited_work);
  /// If there was no search with the limit, gives the run the nodes and the root bound of this one.
  void conclude();

 private:
  bool can_go_on() const;
  bool is_worth_repairing() const;
  bool is_due(double limited_work) const;
  void advance(const std::function<bool()>& should_pause);
  bool begin_search(Presolved& presolved);
  void pass_on();
  void tell(Cost bound_before) const;

  Run& run_;
  const Parameters& parameters_;
  Network network_;  ///< Its arcs have the numbers of the run's.
  Budget budget_;
  std::optional<Run> inner_;
  std::optional<Preparation> preparation_;
  std::optional<BranchAndCut> search_;
  std::optional<LateTreeRepair> repairer_;
  bool has_ended_ = false;
  bool is_beside_search_ = false;   ///< That search then reports the progress.
  Cost passed_on_ = kInfiniteCost;  ///< The cost of the last tree that the run has seen.
  double lateness_ = 0;             ///< Of that tree.
  mip::Effort counted_;
};

}  // namespace treecast::cover
