#pragma once

#include <string>

#include "treecast/pictures.hpp"

namespace treecast::report {

/// The recorded search nodes as SVG, with each one's story on hover.
std::string search_tree_svg(const Recording& recording);

}  // namespace treecast::report
