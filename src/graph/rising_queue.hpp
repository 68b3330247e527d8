// A queue for a Dijkstra from many starts, where one heap would be large and slow. Items wait in
// buckets by their keys' leading bits, and only those of the lowest bucket are in a heap.
#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "graph/min_heap.hpp"

namespace treecast {

template <class Item>
class RisingQueue {
 public:
  /// Keys up to `least` share a bucket.
  explicit RisingQueue(double least) : first_class_(class_of(least)) {}

  bool empty() const { return heap_.empty() && waiting_ == 0; }

  /// The key is not negative.
  void push(double key, const Item& item) {
    const int bucket = class_of(key) - first_class_;
    if (bucket <= current_) return heap_.push(key, item);
    if (bucket >= size_of(last_in_)) last_in_.resize(bucket + 1, -1);
    entries_.push_back({key, item, std::exchange(last_in_[bucket], size_of(entries_))});
    ++waiting_;
  }

  std::pair<double, Item> pop() {
    while (heap_.empty()) {
      for (int k = last_in_[++current_]; k >= 0; k = entries_[k].before, --waiting_)
        heap_.push(entries_[k].key, entries_[k].item);
    }
    return heap_.pop();
  }

 private:
  struct Entry {
    double key;
    Item item;
    int before;  ///< In its bucket.
  };

  /// The exponent and eight bits.
  static int class_of(double key) {
    return static_cast<int>(std::bit_cast<std::int64_t>(key) >> 44);
  }

  int first_class_;
  int current_ = 0;
  int waiting_ = 0;
  std::vector<int> last_in_;  ///< By bucket.
  std::vector<Entry> entries_;
  MinHeap<double, Item> heap_;
};

}  // namespace treecast
