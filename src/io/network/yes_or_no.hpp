#pragma once

#include <optional>
#include <string_view>

#include "io/text/lines.hpp"

namespace treecast::io {

/// A truth value as spreadsheets and programs write it; none for any other text.
inline std::optional<bool> yes_or_no(std::string_view cell) {
  const std::string word = lower_case(cell);
  if (is_among(word, "1 1.0 1,0 true t yes y x wahr vrai ja oui si sí ✓")) return true;
  if (is_among(word, "0 0.0 0,0 false f no n falsch faux nein non")) return false;
  return std::nullopt;
}

}  // namespace treecast::io
