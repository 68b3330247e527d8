#pragma once

#include <numeric>
#include <utility>
#include <vector>

namespace treecast {

/// Indices are `int` throughout; the readers refuse inputs that would overflow them.
template <class Container>
int size_of(const Container& container) {
  return static_cast<int>(container.size());
}

/// 0, 1, ..., count - 1.
inline std::vector<int> indices(int count) {
  std::vector<int> result(count);
  std::iota(result.begin(), result.end(), 0);
  return result;
}

/// The indices of the marks that are set.
inline std::vector<int> marked(const std::vector<char>& marks) {
  std::vector<int> result = indices(size_of(marks));
  std::erase_if(result, [&](int i) { return marks[i] == 0; });
  return result;
}

/// The index that each item has once the marked ones are gone; -1 for those.
inline std::vector<int> renumbering(const std::vector<char>& removed) {
  std::vector<int> result(removed.size());
  int next = 0;
  for (int i = 0; i < size_of(removed); ++i) result[i] = removed[i] ? -1 : next++;
  return result;
}

/// Drops the marked items and keeps the order of the rest.
template <class T>
void erase_marked(std::vector<T>& items, const std::vector<char>& removed) {
  int kept = 0;
  for (int i = 0; i < size_of(items); ++i) {
    if (removed[i]) continue;
    if (kept != i) items[kept] = std::move(items[i]);
    ++kept;
  }
  items.erase(items.begin() + kept, items.end());
}

/// A set of small integers that empties in constant time.
class MarkSet {
 public:
  explicit MarkSet(int size = 0) : stamps_(size, 0) {}

  void grow(int size) {
    if (size > size_of(stamps_)) stamps_.resize(size, 0);
  }
  void clear() {
    if (++current_ != 0) return;
    stamps_.assign(stamps_.size(), 0);
    current_ = 1;
  }
  bool contains(int item) const { return stamps_[item] == current_; }
  /// Whether the item is new.
  bool insert(int item) { return std::exchange(stamps_[item], current_) != current_; }

 private:
  std::vector<unsigned> stamps_;
  unsigned current_ = 1;
};

}  // namespace treecast
