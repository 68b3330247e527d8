#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/network/readers.hpp"

namespace treecast::io {

/// One line of a table that is not blank and no comment. Cells are trimmed and unquoted, and empty
/// ones at the end are dropped.
struct CellRow {
  long line = 0;
  std::vector<std::string> cells;
  bool is_comment = false;  ///< It starts with '#', and counts only if it is a header.
};

/// The first `most` rows. A space as the delimiter stands for any run of blanks. With `lenient`,
/// faulty quotes are no error, since the delimiter may be the wrong one.
std::vector<CellRow> split_cells(const Source& source, char delimiter, size_t most, bool lenient);

/// The cell as a number, with a decimal point or comma.
std::optional<double> cell_number(std::string cell);

}  // namespace treecast::io
