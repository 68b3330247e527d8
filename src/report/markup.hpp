#pragma once

#include <fmt/format.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace treecast::report {

/// Users' text as text in HTML or SVG, inside an element or an attribute.
std::string escaped(std::string_view text);

/// The same, keeping the line ends.
std::string escaped_lines(std::string_view text);

/// A CSV cell of users' text. One that a spreadsheet would run as a formula gets an apostrophe.
std::string csv_text(std::string_view text);
/// A CSV cell that reads back exactly; empty for none.
std::string csv_number(std::optional<double> value);

template <class... Arguments>
void append(std::string& text, fmt::format_string<Arguments...> format, Arguments&&... arguments) {
  fmt::format_to(std::back_inserter(text), format, std::forward<Arguments>(arguments)...);
}

/// The start of an SVG element that stands alone or inside a page.
std::string begin_svg(double width, double height, std::string_view title);

// Told apart also by the colour-blind (Okabe and Ito's palette).
inline constexpr const char* kBlue = "#0072b2";
inline constexpr const char* kRed = "#d55e00";
inline constexpr const char* kAmber = "#e69f00";
inline constexpr const char* kGreen = "#009e73";
inline constexpr const char* kInk = "#222b36";
inline constexpr const char* kGrey = "#9aa4b0";

}  // namespace treecast::report
