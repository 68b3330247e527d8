#pragma once

#include <Eigen/Geometry>
#include <optional>

#include "treecast/problem.hpp"

namespace treecast::io {

/// The globe or a plane, set in space and measured in metres. A segment on the globe is an arc of a
/// great circle, so neither the poles nor the date line is a special case.
class Surface {
 public:
  using Place = Eigen::Vector3d;
  using Box = Eigen::AlignedBox3d;

  explicit Surface(bool is_globe) : is_globe_(is_globe) {}

  Place place_of(const Position& position) const;
  Position position_of(const Place& place) const;

  /// Holds the whole segment.
  Box box_around(const Place& a, const Place& b) const;
  /// The place on the segment from `a` to `b` that is nearest to `place`.
  Place foot(const Place& place, const Place& a, const Place& b) const;
  /// Where the segments from `a` to `b` and from `c` to `d` cross, if they do.
  std::optional<Place> crossing(const Place& a, const Place& b, const Place& c,
                                const Place& d) const;

 private:
  Place up_at(const Place& place) const { return is_globe_ ? place.normalized() : Place::UnitZ(); }
  Place lifted(const Place& place) const;

  bool is_globe_;
};

}  // namespace treecast::io
