#include "io/map/segment_index.hpp"

#include <algorithm>

#include "util/containers.hpp"

namespace treecast::io {

SegmentIndex::SegmentIndex(const Surface& surface, std::vector<std::pair<Place, Place>> segments)
    : surface_(surface), segments_(std::move(segments)) {
  for (const auto& [a, b] : segments_) boxes_.push_back(surface.box_around(a, b));
  std::vector<int> all = indices(size_of(segments_));
  hierarchy_.init(all.begin(), all.end(), boxes_.begin(), boxes_.end());
}

// NOLINTBEGIN(readability-identifier-naming): Eigen names these members.

std::vector<int> SegmentIndex::meeting(const Surface::Box& box) const {
  struct Collector {
    const Surface::Box& wanted;
    const std::vector<Surface::Box>& boxes;
    std::vector<int> found;

    bool intersectVolume(const Surface::Box& volume) const { return volume.intersects(wanted); }
    bool intersectObject(int segment) {
      if (boxes[segment].intersects(wanted)) found.push_back(segment);
      return false;
    }
  } collector{box, boxes_};
  Eigen::BVIntersect(hierarchy_, collector);
  std::ranges::sort(collector.found);
  return std::move(collector.found);
}

int SegmentIndex::nearest(const Place& place) const {
  struct Finder {
    using Scalar = double;
    const SegmentIndex& index;
    const Place& from;
    std::pair<double, int> best{INFINITY, 0};

    double minimumOnVolume(const Surface::Box& volume) const {
      return volume.squaredExteriorDistance(from);
    }
    double minimumOnObject(int segment) {
      const double squared = (index.foot(from, segment) - from).squaredNorm();
      best = std::min(best, {squared, segment});
      return squared;
    }
  } finder{*this, place};
  Eigen::BVMinimize(hierarchy_, finder);
  return finder.best.second;
}

// NOLINTEND(readability-identifier-naming)

}  // namespace treecast::io
