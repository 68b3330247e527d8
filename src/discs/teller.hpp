#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "discs/node_solver.hpp"
#include "run/run.hpp"

namespace treecast::discs {

/// Puts the search's steps into words: its nodes and branchings, the root's rounds and each other
/// node's last. Its rows are too many to tell.
class Teller {
 public:
  Teller(Run& run, const Discs& discs)
      : reporter_(run.reporter()),
        network_(run.network()),
        discs_(discs),
        first_number_(reporter_.last_node() + 1) {}

  void tell_opening(const SearchNode& node);
  void tell_round(const SearchNode& node, double bound, const std::vector<UsedDisc>& values) const;
  /// The case that forbids the family is `first_case`, and the other the next.
  void tell_branching(const SearchNode& node, const Verdict& verdict, std::int64_t first_case);
  void tell_end(const SearchNode& node, double bound, bool is_closed) const;

 private:
  std::int64_t number(std::int64_t own) const { return own < 0 ? -1 : first_number_ + own; }
  void tell(const SearchNode& node, double bound, Step step) const;

  Reporter& reporter_;
  const Network& network_;
  const Discs& discs_;
  std::int64_t first_number_;
  std::unordered_map<std::int64_t, Step> conditions_;  ///< Of the nodes that wait.
};

}  // namespace treecast::discs
