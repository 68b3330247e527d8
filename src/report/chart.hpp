#pragma once

#include <string>
#include <vector>

#include "report/layout.hpp"

namespace treecast::report {

/// A quantity that keeps its value from one point to the next. Points come by rising x.
struct Series {
  std::string name;
  const char* colour = "";
  std::vector<Point> points;
  /// Each value holds to the left of its point, not to the right.
  bool holds_leftwards = false;
};

/// Step lines as SVG, with axes, a legend and each point's values on hover.
std::string step_chart(const std::vector<Series>& series, const std::string& x_name,
                       const std::string& y_name);

}  // namespace treecast::report
