#pragma once

#include <utility>
#include <vector>

#include "util/containers.hpp"

namespace treecast {

/// A binary heap of (key, item). There is no decrease-key: push again, and skip stale entries.
template <class Key, class Item = int>
class MinHeap {
 public:
  bool empty() const { return entries_.empty(); }
  void clear() { entries_.clear(); }
  const Key& least() const { return entries_.front().first; }

  void push(Key key, Item item) {
    entries_.emplace_back();
    sift_up(size_of(entries_) - 1, {key, item});
  }

  std::pair<Key, Item> pop() {
    const std::pair<Key, Item> top = entries_.front();
    const std::pair<Key, Item> last = entries_.back();
    entries_.pop_back();
    const int size = size_of(entries_);
    if (size == 0) return top;
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      child +=
          static_cast<int>(child + 1 < size && entries_[child + 1].first < entries_[child].first);
      if (!(entries_[child].first < last.first)) break;
      entries_[hole] = entries_[child];
      hole = child;
    }
    entries_[hole] = last;
    return top;
  }

 private:
  void sift_up(int hole, std::pair<Key, Item> entry) {
    while (hole > 0 && entry.first < entries_[(hole - 1) / 2].first) {
      entries_[hole] = entries_[(hole - 1) / 2];
      hole = (hole - 1) / 2;
    }
    entries_[hole] = entry;
  }

  std::vector<std::pair<Key, Item>> entries_;
};

}  // namespace treecast
