#include "io/map/surface.hpp"

#include <cmath>
#include <numbers>

#include "problem/geometry.hpp"

namespace treecast::io {
namespace {

constexpr double kEarthRadiusMetres = 1000 * kEarthRadiusKm;
constexpr double kDegree = std::numbers::pi / 180;

}  // namespace

Surface::Place Surface::place_of(const Position& position) const {
  if (!is_globe_) return {position.x, position.y, 0};
  const double parallel = kEarthRadiusMetres * std::cos(position.y * kDegree);
  return {parallel * std::cos(position.x * kDegree), parallel * std::sin(position.x * kDegree),
          kEarthRadiusMetres * std::sin(position.y * kDegree)};
}

Position Surface::position_of(const Place& place) const {
  if (!is_globe_) return {place.x(), place.y()};
  return {std::atan2(place.y(), place.x()) / kDegree,
          std::atan2(place.z(), std::hypot(place.x(), place.y())) / kDegree};
}

Surface::Place Surface::lifted(const Place& place) const {
  return is_globe_ ? kEarthRadiusMetres * place.normalized() : place;
}

Surface::Box Surface::box_around(const Place& a, const Place& b) const {
  // An arc rises above its chord by at most chord² / 4 radii.
  const Place rise =
      Place::Constant(is_globe_ ? (b - a).squaredNorm() / (4 * kEarthRadiusMetres) : 0);
  return {a.cwiseMin(b) - rise, a.cwiseMax(b) + rise};
}

Surface::Place Surface::foot(const Place& place, const Place& a, const Place& b) const {
  const Place left = up_at(a).cross(b - a).normalized();
  Place on_line = lifted(place - (place - a).dot(left) * left);
  const bool is_between =
      (on_line - a).dot(left.cross(up_at(a))) > 0 && (b - on_line).dot(left.cross(up_at(b))) > 0;
  if (is_between) return on_line;
  return (place - a).squaredNorm() <= (place - b).squaredNorm() ? a : b;
}

std::optional<Surface::Place> Surface::crossing(const Place& a, const Place& b, const Place& c,
                                                const Place& d) const {
  // Anything closer to a line than this may be on it but for rounding.
  constexpr double kOnLine = 1e-6;
  const Place left_of_first = up_at(a).cross(b - a).normalized();
  const Place left_of_second = up_at(c).cross(d - c).normalized();
  const double side_of_c = (c - a).dot(left_of_first);
  const double side_of_d = (d - a).dot(left_of_first);
  const auto are_apart = [](double one, double other) {
    return std::min(one, other) < -kOnLine && std::max(one, other) > kOnLine;
  };
  if (!are_apart(side_of_c, side_of_d) ||
      !are_apart((a - c).dot(left_of_second), (b - c).dot(left_of_second)))
    return std::nullopt;
  const Place meeting = lifted(c + side_of_c / (side_of_c - side_of_d) * (d - c));
  // Two great circles also meet on the far side.
  return up_at(meeting).dot(up_at(a) + up_at(b)) > 0 ? std::optional(meeting) : std::nullopt;
}

}  // namespace treecast::io
