#include "io/network/link_courses.hpp"

#include <algorithm>
#include <cmath>

#include "io/map/join.hpp"
#include "problem/size_limits.hpp"
#include "util/containers.hpp"

namespace treecast::io {
namespace {

/// The points of "LINESTRING (1 2, 3 4)"; none if the text is anything else.
std::vector<Position> line_string_in(std::string_view cell) {
  const size_t open = cell.find('(');
  if (open == std::string_view::npos || !cell.ends_with(')') ||
      !is_among(letters_of(cell.substr(0, open)), "linestring linestringz"))
    return {};
  std::vector<Position> points;
  std::vector<std::string_view> words;
  for (size_t at = open + 1, end = 0; at < cell.size(); at = end + 1) {
    end = std::min(cell.find(',', at), cell.size() - 1);
    split_words(cell.substr(at, end - at), words);
    if (words.size() != 2 && words.size() != 3) return {};
    const auto axis = [&](size_t k) {
      return k < words.size() ? to_number(words[k]).value_or(INFINITY) : 0;
    };
    const Position& point = points.emplace_back(Position{axis(0), axis(1), axis(2)});
    if (std::abs(point.x) + std::abs(point.y) + std::abs(point.z) > kLargestNumber) return {};
  }
  return points;
}

/// Turns the points to run between these ends. False if they do not, as in another projection.
bool orient(std::vector<Position>& points, const Position& from, const Position& to) {
  constexpr double kShareOfLength = 0.1;
  const auto miss = [&](const Position& first, const Position& last) {
    return length_along({first, from}, false) + length_along({last, to}, false);
  };
  if (miss(points.back(), points.front()) < miss(points.front(), points.back()))
    std::ranges::reverse(points);
  return miss(points.front(), points.back()) <= kShareOfLength * length_along(points, false);
}

}  // namespace

void read_courses(Fields& links, const std::vector<int>& rows, Problem& problem) {
  const std::vector<int> fields = links.candidates(Meaning::position);
  if (fields.empty()) return;
  const int name = links.find("name");
  for (int k = 0; k < size_of(rows); ++k) {
    const Records::Row& row = links.records.rows[rows[k]];
    std::vector<Position> points = line_string_in(row[fields.front()]);
    const std::optional<Position>& from = problem.nodes[problem.links[k].from].position;
    const std::optional<Position>& to = problem.nodes[problem.links[k].to].position;
    if (points.size() < 2 || !from || !to || !orient(points, *from, *to)) continue;
    problem.courses.resize(rows.size());
    problem.courses[k] = {.points = std::move(points), .name = std::string(row[name])};
  }
  if (!problem.courses.empty()) links.take(fields.front(), "course");
}

}  // namespace treecast::io
