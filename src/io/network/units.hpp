#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace treecast::io {

enum class Dimension { unknown, length, time, power, money, share, angle };

struct Unit {
  std::string symbol;  ///< The usual one if the unit is known; empty for no unit.
  Dimension dimension = Dimension::unknown;
  double size = 1;  ///< In a small unit of its dimension, so that most sizes are whole.
  bool is_in_decibels = false;

  bool empty() const { return symbol.empty(); }
};

/// Letter case does not count. Any text gives a unit, perhaps of an unknown dimension.
Unit to_unit(std::string_view text);

/// Whether `converted` can do it. No currency converts to another.
bool is_convertible(const Unit& from, const Unit& to);
/// `to` must not be in decibels.
double converted(double value, const Unit& from, const Unit& to);

}  // namespace treecast::io
