#include "io/network/records.hpp"

#include <algorithm>

namespace treecast::io {

std::string_view Records::Row::operator[](int field) const {
  const auto found = std::ranges::find(cells, field, &std::pair<int, std::string>::first);
  return found == cells.end() ? std::string_view() : found->second;
}

void Records::set(const std::string& field, std::string value) {
  const auto [place, is_new] = index_.try_emplace(field, static_cast<int>(fields.size()));
  if (is_new) fields.push_back(field);
  if (fields.size() > kMostFields)
    at(rows.back()).fail("more than {} different fields", kMostFields);
  if (!rows.back()[place->second].empty()) {
    // NetworkX writes a list as a repeated key. Joined, it is no number, and fails if it is used as
    // one.
    std::ranges::find(rows.back().cells, place->second, &std::pair<int, std::string>::first)
        ->second += " and " + value;
  } else if (!value.empty()) {
    rows.back().cells.emplace_back(place->second, std::move(value));
  }
}

std::string Records::numeral(const Row& row, int field) const {
  std::string text(row[field]);
  if (decimal_comma && std::ranges::count(text, ',') == 1 && text.find('.') == std::string::npos)
    std::ranges::replace(text, ',', '.');
  return text;
}

}  // namespace treecast::io
