// The haversine formula loses its digits in three places: between longitudes that are a whole turn
// apart, at the poles, and between antipodes. Near each it is rearranged. Elsewhere it is left as
// it is, so that stored results keep their last digits.

#include "problem/geometry.hpp"

#include <numbers>

namespace treecast {
namespace {

constexpr double kRadians = std::numbers::pi / 180;

/// A turn is taken off a longitude near it, which is exact, and not off the rounded difference.
double degrees_east(double a, double b) {
  if (std::abs(a - b) <= 359) return a - b;
  const double turns = 360 * std::round((a - b) / 360);
  if (std::abs(a - b) > 540) return (a - turns / 2) - (b + turns / 2);
  return std::abs(a) > std::abs(b) ? (a - turns) - b : a - (b + turns);
}

double radius_of_parallel(double latitude) {
  return std::abs(latitude) > 89 ? std::sin((90 - std::abs(latitude)) * kRadians)
                                 : std::cos(latitude * kRadians);
}

}  // namespace

double great_circle_km(const Position& a, const Position& b) {
  const double half_east = degrees_east(a.x, b.x) * kRadians / 2;
  const double radii = radius_of_parallel(a.y) * radius_of_parallel(b.y);
  const auto haversine = [&](double degrees_north, double east) {
    const double north = std::sin(degrees_north * kRadians / 2);
    return north * north + radii * east * east;
  };
  const double to_node = haversine(a.y - b.y, std::sin(half_east));
  if (to_node <= 0.9999) return 2 * kEarthRadiusKm * std::asin(std::sqrt(to_node));
  const double to_antipode = haversine(a.y + b.y, std::cos(half_east));
  return 2 * kEarthRadiusKm * std::acos(std::sqrt(to_antipode));
}

double squared_distance(const Problem& problem, int from, int to) {
  const Position& a = *problem.nodes[from].position;
  const Position& b = *problem.nodes[to].position;
  if (!problem.geographic)
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z);
  const double arc = great_circle_km(a, b);
  return arc * arc;
}

}  // namespace treecast
