#pragma once

#include <span>
#include <vector>

#include "treecast/lp.hpp"
#include "util/containers.hpp"

namespace treecast::lp {

/// The rows or the columns of a triangular factor, in one array. A line that outgrows its room
/// moves to the end.
class SparseLines {
 public:
  void reset(int count) {
    lines_.assign(count, {});
    used_ = 0;
  }

  std::span<const Entry> operator[](int line) const {
    return {entries_.data() + lines_[line].begin, static_cast<size_t>(lines_[line].size)};
  }

  void assign(int line, std::span<const Entry> entries) {
    const int size = size_of(entries);
    lines_[line] = {allocate(size), size, size};
    std::copy(entries.begin(), entries.end(), entries_.begin() + lines_[line].begin);
  }

  void clear(int line) { lines_[line].size = 0; }

  void push(int line, Entry entry) {
    Line& place = lines_[line];
    if (place.size == place.room) {
      place.room = 2 * place.size + 4;
      const int begin = allocate(place.room);
      std::copy_n(entries_.begin() + place.begin, place.size, entries_.begin() + begin);
      place.begin = begin;
    }
    entries_[place.begin + place.size++] = entry;
  }

  /// The line must hold the index.
  void erase(int line, int index) {
    Line& place = lines_[line];
    int at = place.begin;
    while (entries_[at].index != index) ++at;
    entries_[at] = entries_[place.begin + --place.size];
  }

  /// Becomes the transpose of a square matrix, with `spare` free places in each line.
  void transpose_from(const SparseLines& other, int spare) {
    const int count = size_of(other.lines_);
    reset(count);
    for (int line = 0; line < count; ++line) {
      for (const Entry& entry : other[line]) ++lines_[entry.index].room;
    }
    for (Line& place : lines_) {
      place.room += spare;
      place.begin = allocate(place.room);
    }
    for (int line = 0; line < count; ++line) {
      for (const Entry& entry : other[line]) {
        Line& place = lines_[entry.index];
        entries_[place.begin + place.size++] = {line, entry.value};
      }
    }
  }

  int used() const { return used_; }

 private:
  struct Line {
    int begin = 0;
    int size = 0;
    int room = 0;
  };

  int allocate(int size) {
    used_ += size;
    if (used_ > size_of(entries_)) entries_.resize(used_ + used_ / 4);
    return used_ - size;
  }

  std::vector<Line> lines_;
  std::vector<Entry> entries_;
  int used_ = 0;
};

}  // namespace treecast::lp
