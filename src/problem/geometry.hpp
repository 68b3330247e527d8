#pragma once

#include <cmath>

#include "treecast/problem.hpp"

namespace treecast {

/// Between two nodes that have positions: along the great circle in km, or in a straight line.
double squared_distance(const Problem& problem, int from, int to);

inline double distance(const Problem& problem, int from, int to) {
  return std::sqrt(squared_distance(problem, from, to));
}

}  // namespace treecast
