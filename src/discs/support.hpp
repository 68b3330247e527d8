#pragma once

#include <span>
#include <vector>

#include "discs/node_lp.hpp"

namespace treecast::discs {

/// The discs that an LP uses, here called *parts*, and which of them reach each node.
class Support {
 public:
  /// Leaves out those with at most `least`.
  Support(const NodeLp& lp, double least);

  int size() const { return size_of(values_); }
  double value(int part) const { return values_[part]; }
  /// Of it and its sender's higher ones.
  double value_from(int part) const { return values_from_[part]; }
  int sender(int part) const { return senders_[part]; }
  IndexRange of(int sender) const { return {first_[sender], first_[sender + 1]}; }
  /// Each sender's lowest that reaches the node.
  std::span<const int> lowest_into(int node) const {
    return {lowest_.data() + begin_[node], lowest_.data() + begin_[node + 1]};
  }

 private:
  std::vector<double> values_;
  std::vector<double> values_from_;
  std::vector<int> senders_;
  std::vector<int> first_;
  std::vector<int> begin_;
  std::vector<int> lowest_;
};

}  // namespace treecast::discs
