#pragma once

#include <unsupported/Eigen/BVH>
#include <utility>
#include <vector>

#include "io/map/surface.hpp"

namespace treecast::io {

/// Finds segments by their place, through a hierarchy of boxes.
class SegmentIndex {
 public:
  using Place = Surface::Place;

  SegmentIndex(const Surface& surface, std::vector<std::pair<Place, Place>> segments);

  /// In order, those whose boxes meet this one.
  std::vector<int> meeting(const Surface::Box& box) const;
  /// There must be a segment.
  int nearest(const Place& place) const;
  Place foot(const Place& place, int segment) const {
    return surface_.foot(place, segments_[segment].first, segments_[segment].second);
  }

 private:
  Surface surface_;
  std::vector<std::pair<Place, Place>> segments_;
  std::vector<Surface::Box> boxes_;
  Eigen::KdBVH<double, 3, int> hierarchy_;
};

}  // namespace treecast::io
