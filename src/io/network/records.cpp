#include "io/network/records.hpp"

#include <algorithm>

#include "io/text/cells.hpp"

namespace treecast::io {

std::string_view Records::Row::operator[](int field) const {
  // In a row without blanks, each cell stands at its field's position.
  if (field >= 0 && field < std::ssize(cells) && cells[field].first == field)
    return cells[field].second;
  const auto found = std::ranges::find(cells, field, &std::pair<int, std::string>::first);
  return found == cells.end() ? std::string_view() : found->second;
}

void Records::add_row(long its_line) {
  if (rows.empty()) line = its_line;
  rows.push_back({its_line});
}

void Records::set(Row& row, const std::string& field, std::string value) {
  const auto [place, is_new] = index_.try_emplace(field, static_cast<int>(fields.size()));
  if (is_new) fields.push_back(field);
  if (fields.size() > kMostFields) at(row).fail("more than {} different fields", kMostFields);
  if (value.empty()) return;
  const auto cell =
      std::ranges::find(row.cells, place->second, &std::pair<int, std::string>::first);
  if (cell == row.cells.end()) {
    row.cells.emplace_back(place->second, std::move(value));
  } else {
    // NetworkX writes a list to GML as a repeated key. Joined so, it cannot pass for one number.
    cell->second += "; " + value;
  }
}

void Records::set_part(Row& row, const std::string& field, std::string value) {
  if (fields.size() < kMostFields / 2 || index_.contains(field)) {
    set(row, field, std::move(value));
  } else {
    lacks_parts = true;
  }
}

bool Listed::complete_with(Listed other) {
  if (has_bare_nodes && other.nodes) nodes.reset();
  if (other.has_bare_nodes && nodes) other.nodes.reset();
  if ((nodes && other.nodes) || (links && other.links)) return false;
  if (other.nodes) {
    nodes = std::move(other.nodes);
    points = std::move(other.points);
    has_bare_nodes = false;
  } else {
    links = std::move(other.links);
    lines = std::move(other.lines);
    directed = other.directed;
  }
  return true;
}

}  // namespace treecast::io
