// A queue for a Dijkstra that can correct its labels, where a heap of many starts would be slow.
//
// Items leave in the order of their keys' leading bits, and within those in the order that they
// came. So one may leave before another whose key is up to 1% less.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "util/containers.hpp"

namespace treecast {

template <class Item>
class RisingQueue {
 public:
  /// Keys below `least` count as equal.
  explicit RisingQueue(double least) : first_class_(class_of(least)) {}

  bool empty() const { return waiting_ == 0; }

  /// The key is not negative. One below the last that left counts as that.
  void push(double key, const Item& item) {
    const int bucket = std::max(class_of(key) - first_class_, current_);
    if (bucket >= size_of(buckets_)) buckets_.resize(bucket + 1);
    auto& [first, last] = buckets_[bucket];
    (first < 0 ? first : entries_[last].next) = size_of(entries_);
    last = size_of(entries_);
    entries_.push_back({item});
    ++waiting_;
  }

  Item pop() {
    while (buckets_[current_].first < 0) ++current_;
    const Entry& entry = entries_[buckets_[current_].first];
    buckets_[current_].first = entry.next;
    --waiting_;
    return entry.item;
  }

 private:
  struct Entry {
    Item item;
    int next = -1;
  };
  struct Bucket {
    int first = -1;
    int last = -1;
  };

  /// The exponent and seven bits.
  static int class_of(double key) {
    return static_cast<int>(std::bit_cast<std::int64_t>(key) >> 45);
  }

  int first_class_;
  int current_ = 0;
  int waiting_ = 0;
  std::vector<Bucket> buckets_;
  std::vector<Entry> entries_;
};

}  // namespace treecast
