#pragma once

#include <string>

namespace treecast {

/// A list in a sentence, cut short when it gets too long to read.
class Listing {
 public:
  explicit Listing(const char* separator = ", ") : separator_(separator) {}

  /// `make` gives the item's text, and is called only if there is room.
  template <class Make>
  void add(Make make) {
    if (count_ < kMostItems) text_ += (count_ == 0 ? "" : separator_) + std::string(make());
    ++count_;
  }
  bool empty() const { return count_ == 0; }
  std::string text() const {
    return count_ <= kMostItems ? text_
                                : text_ + " (and " + std::to_string(count_ - kMostItems) + " more)";
  }

 private:
  static constexpr int kMostItems = 30;

  const char* separator_;
  std::string text_;
  int count_ = 0;
};

}  // namespace treecast
