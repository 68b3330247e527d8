#include "cover/model/copy_graph.hpp"

#include <algorithm>
#include <numeric>

#include "cover/model/expansion.hpp"

namespace treecast::cover {

void CopyGraph::rebuild(const Expansion& expansion) {
  const Network& network = expansion.network();
  leaving_.clear();
  leaving_begin_.items().assign(1, 0);
  entering_begin_.items().assign(expansion.copy_count() + 1, 0);
  for (const CopyId c : expansion.copies()) {
    const Copy& copy = expansion.copy(c);
    int unopened = network.out(copy.node).first;
    for (const ColumnId j : copy.columns) {
      if (!expansion.is_alive(j)) continue;
      const IndexRange opened = expansion.opened_by(j);
      for (int a = std::max(unopened, opened.first); a < opened.last; ++a) {
        if (!expansion.is_timely(a, copy.time)) continue;
        const Time arrival = copy.time + network.arc(a).time;
        const CopyId to = expansion.landing_copy(network.arc(a).head, arrival);
        leaving_.push_back({c, to, j, a, arrival});
        ++entering_begin_[to + 1];
      }
      unopened = opened.last;
    }
    leaving_begin_.add(size_of(leaving_));
  }
  std::vector<int>& begin = entering_begin_.items();
  std::partial_sum(begin.begin(), begin.end(), begin.begin());
  ByCopy<int> next = entering_begin_;
  entering_.resize(leaving_.size());
  for (const CopyArc& arc : leaving_) entering_[next[arc.to]++] = arc;
}

}  // namespace treecast::cover
