#pragma once

#include "treecast/problem.hpp"

namespace treecast {

/// A straight line, if the problem has no course for this link.
inline const Course& course_of(const Problem& problem, int link) {
  static const Course kStraight;
  return link >= 0 && link < std::ssize(problem.courses) ? problem.courses[link] : kStraight;
}

}  // namespace treecast
