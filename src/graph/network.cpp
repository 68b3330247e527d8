#include "graph/network.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace treecast {

Network::Network(std::vector<Arc> arcs, int source, std::vector<Time> deadlines, bool wireless,
                 const std::function<void()>& poll)
    : out_begin_(deadlines.size() + 1, 0),
      in_begin_(deadlines.size() + 1, 0),
      in_arcs_(arcs.size()),
      deadlines_(std::move(deadlines)),
      source_(source),
      wireless_(wireless) {
  deadlines_[source] = kNoTime;
  for (const Arc& arc : arcs) {
    ++out_begin_[arc.tail + 1];
    ++in_begin_[arc.head + 1];
    link_count_ = std::max(link_count_, arc.link + 1);
    timed_ = timed_ || arc.time > 0;
  }
  std::partial_sum(out_begin_.begin(), out_begin_.end(), out_begin_.begin());
  std::partial_sum(in_begin_.begin(), in_begin_.end(), in_begin_.begin());

  if (std::ranges::is_sorted(arcs, {}, &Arc::tail)) {
    arcs_ = std::move(arcs);
  } else {
    arcs_.resize(arcs.size());
    std::vector<int> next = out_begin_;
    for (const Arc& arc : arcs) arcs_[next[arc.tail]++] = arc;
  }
  for (int node = 0; node < node_count(); ++node) {
    std::sort(arcs_.begin() + out_begin_[node], arcs_.begin() + out_begin_[node + 1],
              [](const Arc& a, const Arc& b) {
                return std::tie(a.cost, a.head, a.link) < std::tie(b.cost, b.head, b.link);
              });
    if (poll) poll();
    if (is_destination(node)) destinations_.push_back(node);
  }

  std::vector<int> next = in_begin_;
  for (int a = 0; a < arc_count(); ++a) in_arcs_[next[arcs_[a].head]++] = a;
  std::vector<std::pair<Cost, int>> entering;
  for (int node = 0; node < node_count(); ++node) {
    if (poll) poll();
    entering.clear();
    for (const int a : in(node)) entering.emplace_back(arcs_[a].cost, a);
    std::ranges::sort(entering);
    for (int k = 0; k < size_of(entering); ++k) in_arcs_[in_begin_[node] + k] = entering[k].second;
  }
}

std::optional<std::vector<int>> reverse_arcs(const Network& network) {
  if (network.wireless() || network.timed()) return std::nullopt;
  std::vector<int> reverse(network.arc_count(), -1);
  std::vector<int> first_of_link(network.link_count(), -1);
  for (int a = 0; a < network.arc_count(); ++a) {
    const int other = std::exchange(first_of_link[network.arc(a).link], a);
    if (other < 0 || network.arc(other).cost != network.arc(a).cost) continue;
    reverse[a] = other;
    reverse[other] = a;
  }
  for (int a = 0; a < network.arc_count(); ++a) {
    if (reverse[a] < 0 && network.arc(a).tail != network.source()) return std::nullopt;
  }
  return reverse;
}

std::vector<char> links_of(const Network& network, const std::vector<int>& arcs) {
  std::vector<char> has_link(network.link_count(), 0);
  for (const int a : arcs) has_link[network.arc(a).link] = 1;
  return has_link;
}

}  // namespace treecast
