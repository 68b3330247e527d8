#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "treecast/certificate.hpp"
#include "treecast/limits.hpp"

namespace treecast {

struct TreeArc {
  std::string from;
  std::string to;
  std::optional<int> edge;  ///< The link's position in the problem, from 1. None in a layout.
  bool service = false;     ///< The link is a service line; see `Course`.

  bool operator==(const TreeArc&) const = default;
};

struct Power {
  std::string node;
  double power = 0;

  bool operator==(const Power&) const = default;
};

/// A destination that no path serves.
struct Unserved {
  std::string node;
  /// Its least delay or hops, or greatest reliability. None if no path reaches it at all.
  std::optional<double> best_possible;
  std::optional<double> limit;
  /// "leaf-destinations", "power-levels" or both: a path would serve it but for these.
  std::vector<std::string> blocked_by;

  bool operator==(const Unserved&) const = default;
};

struct Result {
  Status status = Status::infeasible;
  std::optional<double> objective;  ///< Set exactly when there is a tree.
  std::optional<double> lower_bound;
  std::optional<double> root_bound;  ///< The bound before any branching.
  std::int64_t nodes = 0;            ///< Of the search tree.
  double seconds = 0;
  std::vector<TreeArc> tree;  ///< Parents come before their children.
  std::vector<Power> powers;  ///< Of the nodes that transmit; empty if wired.

  std::string method;
  std::int64_t iterations = 0;  ///< Of the simplex.
  int rows = 0;                 ///< The most that the LP had.
  int columns = 0;
  /// Whatever else the method counts, such as the rows generated of each family.
  std::vector<std::pair<std::string, std::int64_t>> counts;

  std::vector<Unserved> unserved;  ///< Why the problem is infeasible.
  /// The tightest common limit that would be feasible, if the problem is not and one exists.
  std::optional<double> feasible_limit;

  /// If it was asked for, and the run proved an optimum within its limits.
  std::optional<Certificate> certificate;

  /// What may make this the answer to another question than the one meant. The program adds the
  /// reader's warnings to the solver's.
  std::vector<std::string> warnings;

  /// The optional destinations that the tree does not serve, if the problem has any.
  std::optional<std::vector<std::string>> skipped;
  /// Where the tree of an unrooted problem starts, unless it is empty. It may have no arc.
  std::optional<std::string> root;
};

}  // namespace treecast
