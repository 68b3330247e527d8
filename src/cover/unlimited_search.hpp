// Solves the problem without its limit beside the one with it, so that a limit costs only where it
// binds.
//
// Dropping the limit is a relaxation, and a far easier one: it has more reductions, no copies, and
// the search over subsets. So its bound holds for the whole run, and a tree of its that is in time
// is a tree of the run; if that is its optimum, the run is over. A late tree is repaired, and is
// often the start of a better one than the run has.
//
// It goes first for as long as its best tree is nearly in time. Otherwise it gets a small share of
// the work, counted in operations so that runs repeat, and none once the limit is proved to bind.

#pragma once

#include <functional>
#include <optional>

#include "cover/branch_and_cut.hpp"
#include "cover/preparation.hpp"
#include "heuristics/local_search.hpp"

namespace treecast::cover {

class UnlimitedSearch {
 public:
  /// Where it does not apply, it does nothing.
  explicit UnlimitedSearch(Run& run);

  /// Searches for as long as its best tree is nearly in time.
  void lead();
  /// Whether the limit costs little beside the gap that branching has to close in any case. To
  /// tell, it may search its first nodes.
  bool finds_limit_loose();
  /// Catches up with its share of this much work with the limit. Returns whether the run is over.
  bool keep_up(double limited_work);

 private:
  bool is_of_use() const;
  bool is_nearly_in_time() const;
  void advance(const std::function<bool()>& should_pause);
  void pass_on();
  void tell(Cost bound_before) const;
  void repair(const Tree& tree);

  Run& run_;
  const Parameters& parameters_;
  Network network_;  ///< Its arcs have the numbers of the run's.
  Budget budget_;
  std::optional<Run> inner_;
  std::optional<Preparation> preparation_;
  std::optional<BranchAndCut> search_;
  std::optional<Windows> windows_;
  std::optional<heuristics::LocalSearch> repairer_;
  bool has_ended_ = false;
  bool is_beside_search_ = false;   ///< That search then reports the progress.
  Cost passed_on_ = kInfiniteCost;  ///< The cost of the last tree that the run has seen.
  double lateness_ = 0;             ///< Of that tree.
  mip::Effort counted_;
};

}  // namespace treecast::cover
