#pragma once

#include <vector>

namespace treecast::lp {

/// Items in doubly linked lists, one for each nonzero count.
class CountBuckets {
 public:
  void reset(int items, int largest_count) {
    first_.assign(largest_count + 1, -1);
    links_.resize(items);
  }

  /// -1 ends a list.
  int first(int count) const {
    return count < static_cast<int>(first_.size()) ? first_[count] : -1;
  }
  int next(int item) const { return links_[item].next; }

  void insert(int item, int count) {
    links_[item] = {-1, first_[count], count};
    if (first_[count] >= 0) links_[first_[count]].previous = item;
    first_[count] = item;
  }

  void remove(int item) {
    const Link link = links_[item];
    (link.previous >= 0 ? links_[link.previous].next : first_[link.count]) = link.next;
    if (link.next >= 0) links_[link.next].previous = link.previous;
  }

  void move(int item, int count) {
    if (links_[item].count == count) return;
    remove(item);
    insert(item, count);
  }

 private:
  struct Link {
    int previous;
    int next;
    int count;
  };
  std::vector<int> first_;
  std::vector<Link> links_;
};

}  // namespace treecast::lp
