#include "io/network/numerals.hpp"

#include <algorithm>
#include <cmath>

#include "io/text/lines.hpp"

namespace treecast::io {
namespace {

constexpr std::string_view kDigits = "0123456789";

/// The digits alone, if the marks between them are all the same and group thousands, or lakhs.
std::optional<std::string> without_thousands_marks(std::string_view whole) {
  const size_t first = whole.find_first_not_of(kDigits);
  if (first == std::string_view::npos) return std::string(whole);
  const std::string_view mark = whole.substr(first, whole.find_first_of(kDigits, first) - first);
  if (first == 0 || first > 3 || whole[0] == '0' || (mark != " " && !is_among(mark, ", . ' ’ _")))
    return std::nullopt;
  std::string digits(whole.substr(0, first));
  for (whole.remove_prefix(first); !whole.empty();) {
    if (!whole.starts_with(mark)) return std::nullopt;
    whole.remove_prefix(mark.size());
    const size_t length = std::min(whole.find_first_not_of(kDigits), whole.size());
    if (length != 3 && (length != 2 || length == whole.size() || mark != "," || first > 2))
      return std::nullopt;
    digits += whole.substr(0, length);
    whole.remove_prefix(length);
  }
  return digits;
}

std::optional<double> value_with(std::string_view body, char decimal_mark) {
  const size_t end = std::min({body.find(decimal_mark), body.find_first_of("eE"), body.size()});
  std::optional<std::string> text = without_thousands_marks(body.substr(0, end));
  // A mantissa has no thousands.
  if (!text || (text->size() < end && body.find_first_of("eE") != std::string_view::npos))
    return std::nullopt;
  std::string fraction(body.substr(end));
  if (fraction == ",") return std::nullopt;
  if (fraction.starts_with(decimal_mark)) fraction[0] = '.';
  return to_number(*text + fraction);
}

bool take_minus(std::string_view& text) {
  const size_t length = text.starts_with('-') ? 1 : text.starts_with("−") ? 3 : 0;
  text = trim(text.substr(length > 0 ? length : text.starts_with('+') ? 1 : 0));
  return length > 0;
}

}  // namespace

std::optional<Numeral> to_numeral(std::string_view cell) {
  const std::optional<double> plain = to_number(cell);
  if (plain && cell.find('.') == std::string_view::npos) return Numeral{plain, plain};
  if (plain && (cell.size() < 5 || cell[cell.size() - 4] != '.')) return Numeral{plain};

  size_t begin = cell.find_first_of(kDigits);
  if (begin == std::string_view::npos) return std::nullopt;
  const size_t end = cell.find_last_of(kDigits) + 1;
  if (begin > 0 && (cell[begin - 1] == '.' || cell[begin - 1] == ',') &&
      (begin == 1 || !is_letter(cell[begin - 2])))
    --begin;
  std::string_view before = trim(cell.substr(0, begin));
  std::string_view after = trim(cell.substr(end));
  // A whole price may end in ",-" or ".-".
  const char dash_mark = after.starts_with(",-") || after.starts_with(".-") ? after[0] : '\0';
  if (dash_mark != '\0') after = trim(after.substr(2));
  bool is_negative = take_minus(before);
  if (!is_negative && before.ends_with('-')) {
    is_negative = true;
    before.remove_suffix(1);
  }
  Numeral numeral{.unit = to_unit(before.empty() ? after : before)};
  if (!before.empty() && (!after.empty() || numeral.unit.dimension != Dimension::money))
    return std::nullopt;
  if (!after.empty() && numeral.unit.dimension == Dimension::unknown &&
      !numeral.unit.is_in_decibels)
    return std::nullopt;
  for (const char mark : {'.', ','}) {
    const std::optional<double> value = value_with(cell.substr(begin, end - begin), mark);
    if (value && (dash_mark == '\0' || dash_mark == mark))
      (mark == '.' ? numeral.with_point : numeral.with_comma) = is_negative ? -*value : *value;
  }
  if (!numeral.with_point && !numeral.with_comma) return std::nullopt;
  return numeral;
}

bool is_missing(std::string_view cell) {
  if (cell.empty()) return true;
  return cell.size() <= 4 && !is_digit(cell[0]) &&
         is_among(lower_case(cell), "nan na n/a #n/a <na> null none nil - -- – — ?");
}

}  // namespace treecast::io
