#include "discs/support.hpp"

#include <numeric>

namespace treecast::discs {

Support::Support(const NodeLp& lp, double least) : begin_(lp.discs().node_count() + 1, 0) {
  const Discs& discs = lp.discs();
  const std::vector<UsedDisc> used = lp.used_discs();
  auto next_used = used.begin();
  std::vector<std::span<const Member>> gained;
  for (int node = 0; node < discs.node_count(); ++node) {
    first_.push_back(size());
    int lower = discs.first(node) - 1;
    for (; next_used != used.end() && discs.sender(next_used->disc) == node; ++next_used) {
      const auto [disc, value] = *next_used;
      if (value <= least) continue;
      values_.push_back(value);
      senders_.push_back(node);
      gained.push_back(discs.gained(std::exchange(lower, disc), disc));
      for (const int head : gained.back()) ++begin_[head + 1];
    }
  }
  first_.push_back(size());
  values_from_ = values_;
  for (int part = size() - 2; part >= 0; --part) {
    if (senders_[part] == senders_[part + 1]) values_from_[part] += values_from_[part + 1];
  }
  std::partial_sum(begin_.begin(), begin_.end(), begin_.begin());
  lowest_.resize(begin_.back());
  std::vector<int> next = begin_;
  for (int part = 0; part < size(); ++part) {
    for (const int head : gained[part]) lowest_[next[head]++] = part;
  }
  lp.count_work(4.0 * size_of(lowest_));
}

}  // namespace treecast::discs
