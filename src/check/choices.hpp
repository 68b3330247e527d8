#pragma once

#include <gmpxx.h>

#include <vector>

#include "treecast/certificate.hpp"
#include "treecast/problem.hpp"

namespace treecast::certificate {

// Like the verifier, this directory works from the problem as stated and includes nothing of the
// solver.

/// What one node can choose: a power if wireless, an entering arc if wired.
struct Choice {
  double cost = 0;
  int other = 0;  ///< The wired arc's tail.
  int link = 0;
};

/// A row's coefficients as a sum of ranges: each adds 1 to the choices from `first` to before
/// `last`.
struct ChoiceRange {
  int first = 0;
  int last = 0;
};

/// All that a tree whose leaves are destinations can choose, numbered node by node.
class Choices {
 public:
  /// Throws `InputError` if a power that is not exact cannot be vouched for.
  explicit Choices(const Problem& problem);

  int size() const { return static_cast<int>(choices_.size()); }
  const Choice& operator[](int index) const { return choices_[index]; }
  int begin(int node) const { return begin_[node]; }
  int end(int node) const { return begin_[node + 1]; }
  /// Whether every tree makes one of this node's choices.
  bool must_choose(int node) const;
  bool is_destination(int node) const { return is_destination_[node] != 0; }

  /// The row's sets must be valid.
  std::vector<ChoiceRange> coefficients(const Certificate::Row& row) const;

 private:
  struct DirectedLink {
    int from;
    int to;
    double cost;
    int link;
    int choice = 0;  ///< The cheapest one that opens it.
  };

  std::vector<DirectedLink> all_arcs() const;
  double layout_power(int from, int to) const;
  void drop_useless_arcs();

  const Problem& problem_;
  int nodes_;
  std::vector<char> is_destination_;
  bool has_destination_ = false;
  std::vector<DirectedLink> arcs_;
  std::vector<Choice> choices_;
  std::vector<int> begin_;
};

}  // namespace treecast::certificate
