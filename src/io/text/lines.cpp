#include "io/text/lines.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "problem/size_limits.hpp"

namespace treecast::io {
namespace {

char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

}  // namespace

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  std::ranges::transform(result, result.begin(), lower);
  return result;
}

bool same_word(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, {}, lower, lower);
}

size_t rank_among(std::string_view word, std::string_view list) {
  if (word.empty() || word.find(' ') != std::string_view::npos) return std::string_view::npos;
  for (size_t at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
    const size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return at;
  }
  return std::string_view::npos;
}

std::string letters_of(std::string_view text) {
  std::string letters = lower_case(text);
  std::erase_if(letters, [](char c) { return !is_letter(c) && !is_digit(c); });
  return letters;
}

void split_words(std::string_view line, std::vector<std::string_view>& words) {
  words.clear();
  for (size_t at = 0; at < line.size(); ++at) {
    const size_t start = at;
    while (at < line.size() && !is_blank(line[at])) ++at;
    if (at > start) words.push_back(line.substr(start, at - start));
  }
}

std::optional<double> to_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || std::isnan(value))
    return std::nullopt;
  return value;
}

std::string cited(std::string_view text) {
  constexpr size_t kLongest = 60;
  size_t length = std::min(text.size(), kLongest);
  while (length > 0 && length < text.size() &&
         (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80)
    --length;
  std::string shown(text.substr(0, length));
  std::ranges::replace_if(
      shown, [](char c) { return static_cast<unsigned char>(c) < ' '; }, '?');
  return "'" + shown + (length < text.size() ? "...'" : "'");
}

double Where::number(std::string_view text, std::string_view what) const {
  const std::optional<double> value = to_number(text);
  if (!value || !std::isfinite(*value))
    fail("{} must be a finite number, not {}", what, cited(text));
  if (std::abs(*value) > kLargestNumber)
    fail("{} {} is beyond the limit of {}", what, *value, kLargestNumber);
  return *value + 0.0;  // -0 becomes 0.
}

double Where::amount(std::string_view text, std::string_view what) const {
  const double value = number(text, what);
  if (value < 0) fail("{} must not be negative, and is {}", what, value);
  return value;
}

double Where::probability(std::string_view text, std::string_view what) const {
  const double value = number(text, what);
  if (value <= 0 || value > 1) fail("{} must be a probability in (0, 1], not {}", what, value);
  return value;
}

int Where::integer(std::string_view text, std::string_view what, int least, int most) const {
  const std::optional<double> value = to_number(text);
  if (!value || *value != std::floor(*value) || *value < least || *value > most) {
    fail("{} must be a whole number from {} to {}, not {}", what, least, most, cited(text));
  }
  return static_cast<int>(*value);
}

bool Lines::next() {
  if (rest_.empty()) return false;
  const size_t end = std::min(rest_.find('\n'), rest_.size());
  current_ = rest_.substr(0, end);
  rest_.remove_prefix(std::min(end + 1, rest_.size()));
  ++line;
  return true;
}

}  // namespace treecast::io
