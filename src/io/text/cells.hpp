#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace treecast::io {

inline constexpr int kMostFields = 1000;

/// One line of a table that is not blank. Cells are trimmed and unquoted, and empty ones at the end
/// are dropped.
struct CellRow {
  long line = 0;
  std::vector<std::string> cells;
  bool is_comment = false;   ///< It starts with '#'.
  bool is_split = false;     ///< It has a delimiter, if only before empty cells.
  bool may_be_name = false;  ///< No blank follows that '#'.
};

/// The first `most` rows. A space as the delimiter stands for any run of blanks. With `lenient`,
/// faulty quotes are no error, since the delimiter may be the wrong one.
std::vector<CellRow> split_cells(std::string_view text, const std::string& name, char delimiter,
                                 size_t most, bool lenient);

}  // namespace treecast::io
