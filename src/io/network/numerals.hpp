#pragma once

#include <optional>
#include <string_view>

#include "io/network/units.hpp"

namespace treecast::io {

/// A number as people write it, with thousands marks and a currency or another unit. It has a value
/// under each decimal mark that its digits allow: "1,200" has two, and "1,200.5" only one.
struct Numeral {
  std::optional<double> with_point;
  std::optional<double> with_comma;
  Unit unit;

  bool is_ambiguous() const { return with_point && with_comma && with_point != with_comma; }
  bool is_zero() const { return with_point == 0 || with_comma == 0; }
};

std::optional<Numeral> to_numeral(std::string_view cell);
inline bool is_numeral(std::string_view cell) { return to_numeral(cell).has_value(); }
/// Text that is no number is not nonzero.
inline bool is_nonzero(std::string_view cell) {
  const std::optional<Numeral> numeral = to_numeral(cell);
  return numeral && !numeral->is_zero();
}

/// Empty, or one of the ways that programs write a missing value, such as NaN.
bool is_missing(std::string_view cell);

}  // namespace treecast::io
