#pragma once

#include <string>
#include <vector>

#include "io/network/records.hpp"

namespace treecast::io {

/// A cost matrix. A cell with no text is no link.
struct Square {
  struct Cell {
    std::string text;
    long line = 0;
  };

  std::vector<std::string> names;
  std::vector<std::vector<Cell>> cells;  ///< By the link's tail, then its head.
};

/// One link for each pair of nodes if the matrix is symmetric or only one half of it is filled in.
/// Otherwise, or if the links are to be `one_way`, one arc for each cell.
void list_links(const Square& square, bool one_way, Listed& listed);

}  // namespace treecast::io
