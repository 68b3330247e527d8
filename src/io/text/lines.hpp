#pragma once

#include <fmt/format.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "treecast/error.hpp"

namespace treecast::io {

inline bool is_blank(char c) {
  return c == ' ' || c == '\t' || c == '\n' || c == '\v' || c == '\f';
}
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
/// Every byte beyond ASCII counts as part of one.
inline bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || static_cast<unsigned char>(c) >= 0x80;
}
std::string_view trim(std::string_view text);
/// Only ASCII letters change.
std::string lower_case(std::string_view text);
bool same_word(std::string_view a, std::string_view b);
/// Where a word stands in a list of words with single spaces between them, or npos.
size_t rank_among(std::string_view word, std::string_view list);
inline bool is_among(std::string_view word, std::string_view list) {
  return rank_among(word, list) != std::string_view::npos;
}
/// In lower case, with only its letters and digits.
std::string letters_of(std::string_view text);
void split_words(std::string_view line, std::vector<std::string_view>& words);
/// The whole text as a decimal number, perhaps infinite; never NaN.
std::optional<double> to_number(std::string_view text);
/// The text in quotes, cut if it is long and with control characters replaced, for a message.
std::string cited(std::string_view text);

/// A place in a file, and the checks that name it when they fail.
struct Where {
  const std::string& file;
  long line = 0;

  template <class... Arguments>
  [[noreturn]] void fail(fmt::format_string<Arguments...> cause, Arguments&&... arguments) const {
    throw InputError(file, line, fmt::format(cause, std::forward<Arguments>(arguments)...));
  }

  /// Finite. `what` names it in the message.
  double number(std::string_view text, std::string_view what) const;
  /// Not negative.
  double amount(std::string_view text, std::string_view what) const;
  /// In (0, 1].
  double probability(std::string_view text, std::string_view what) const;
  int integer(std::string_view text, std::string_view what, int least, int most) const;
};

/// Walks through a text, line by line.
class Lines : public Where {
 public:
  Lines(std::string_view text, const std::string& name) : Where{name}, rest_(text) {}

  bool next();
  std::string_view text() const { return current_; }

 private:
  std::string_view rest_;
  std::string_view current_;
};

}  // namespace treecast::io
