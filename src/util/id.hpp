// Indices that cannot pass for one another, and containers that take only their own kind.

#pragma once

#include <compare>
#include <span>
#include <utility>
#include <vector>

#include "util/containers.hpp"

namespace treecast {

/// By default it names nothing.
template <class Tag>
class Id {
 public:
  Id() = default;
  constexpr explicit Id(int index) : index_(index) {}

  constexpr int index() const { return index_; }
  constexpr bool exists() const { return index_ >= 0; }

  constexpr Id operator+(int steps) const { return Id(index_ + steps); }
  constexpr Id operator-(int steps) const { return Id(index_ - steps); }
  constexpr int operator-(Id other) const { return index_ - other.index_; }
  constexpr Id& operator++() { return *this = *this + 1; }
  constexpr Id& operator--() { return *this = *this - 1; }
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the generated comparison.
  auto operator<=>(const Id&) const = default;

 private:
  int index_ = -1;
};

/// Consecutive indices, for a range-based loop.
template <class Index>
struct Range {
  struct Iterator {
    Index index;
    Index operator*() const { return index; }
    void operator++() { ++index; }
    bool operator!=(Iterator other) const { return index != other.index; }
  };
  Index first;
  Index last;  ///< One past it.

  Iterator begin() const { return {first}; }
  Iterator end() const { return {last}; }
  int size() const { return last - first; }
};

using IndexRange = Range<int>;

template <class Index, class T>
class IdVector {
 public:
  IdVector() = default;
  IdVector(int size, const T& value) : items_(size, value) {}
  explicit IdVector(std::vector<T> items) : items_(std::move(items)) {}

  T& operator[](Index id) { return items_[id.index()]; }
  const T& operator[](Index id) const { return items_[id.index()]; }
  int size() const { return size_of(items_); }
  bool empty() const { return items_.empty(); }
  Range<Index> ids() const { return {Index(0), Index(size())}; }

  Index add(T item) {
    items_.push_back(std::move(item));
    return Index(size() - 1);
  }
  std::vector<T>& items() { return items_; }
  const std::vector<T>& items() const { return items_; }

 private:
  std::vector<T> items_;
};

/// Reads an `IdVector`, or a plain vector from code that knows no ids.
template <class Index, class T>
class IdSpan {
 public:
  explicit IdSpan(const std::vector<T>& items) : items_(items) {}
  IdSpan(const IdVector<Index, T>& items) : items_(items.items()) {}

  const T& operator[](Index id) const { return items_[id.index()]; }
  Range<Index> ids() const { return {Index(0), Index(size_of(items_))}; }

 private:
  std::span<const T> items_;
};

/// A `MarkSet` of ids.
template <class Index>
class IdSet {
 public:
  explicit IdSet(int size) : marks_(size) {}

  void clear() { marks_.clear(); }
  bool contains(Index id) const { return marks_.contains(id.index()); }
  /// Whether the id is new.
  bool insert(Index id) { return marks_.insert(id.index()); }

 private:
  MarkSet marks_;
};

}  // namespace treecast
