#pragma once

#include <string>
#include <vector>

#include "report/layout.hpp"
#include "treecast/result.hpp"

namespace treecast::report {

/// A network and a result's tree, drawn as SVG.
class Picture {
 public:
  Picture(const Problem& problem, const Result& result);

  /// With a heading, the tree, the radio ranges and a legend.
  std::string svg() const;
  /// Only the network, above an empty group of this id for a script to draw in.
  std::string backdrop(const std::string& overlay_id) const;
  /// In the picture's own coordinates.
  const std::vector<Point>& points() const { return points_; }
  double node_radius() const { return radius_; }

 private:
  enum class Part { source, destination, relay, skipped, unused };

  void fit(std::vector<Point> places);
  std::vector<Point> line_between(int from, int to, int link) const;
  std::string mark(Part part, Point at, double radius, const std::string& details) const;
  std::string details(int node) const;
  std::string links() const;
  std::string ranges() const;
  std::string tree() const;
  std::string nodes() const;
  std::string labels() const;
  std::string legend() const;

  const Problem& problem_;
  const Result& result_;
  std::vector<Point> points_;
  std::vector<std::vector<Point>> bends_;  ///< Of the links' courses; it may end early.
  std::vector<Part> parts_;
  std::vector<int> parent_;
  std::vector<int> parent_link_;
  std::vector<double> power_;
  std::vector<std::string> service_;  ///< How each destination is served, in words.
  double height_ = 0;
  double radius_ = 0;
};

}  // namespace treecast::report
