#pragma once

#include <vector>

#include "io/network/fields.hpp"

namespace treecast::io {

/// Gives links the courses that a field has as WKT, as OSMnx's and GDAL's `geometry` does. They
/// only serve pictures and maps, so one that is faulty or misses its link's ends is skipped. `rows`
/// has the row of each link.
void read_courses(Fields& links, const std::vector<int>& rows, Problem& problem);

}  // namespace treecast::io
