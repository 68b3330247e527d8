#pragma once

#include <vector>

#include "io/network/reading.hpp"
#include "io/network/records.hpp"
#include "io/text/cells.hpp"

namespace treecast::io {

/// A table that has no header, or whose header `--columns` replaces.
Listed read_bare_table(std::vector<CellRow> rows, char delimiter, const Source& source);

std::ptrdiff_t numbers_after_first(const CellRow& row);
/// Without a number, only pairs of names that recur are a network, and not prose.
bool is_list_of_pairs(const std::vector<CellRow>& rows);
/// Whether another of the rows has a cell of this one.
bool shares_a_name(const std::vector<CellRow>& rows, const CellRow& pair);

}  // namespace treecast::io
