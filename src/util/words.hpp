#pragma once

#include <string>
#include <string_view>

namespace treecast {

/// As a cell of a CSV file: between double quotes, with its own doubled.
inline std::string in_double_quotes(std::string_view text) {
  std::string cell = "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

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
